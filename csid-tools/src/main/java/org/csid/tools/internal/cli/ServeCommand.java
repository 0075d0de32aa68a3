package org.csid.tools.internal.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.csid.format.BadRequestException;
import org.csid.format.CsidException;
import org.csid.server.CsidServer;
import org.csid.server.ServerOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "serve",
        description = "Answer queries and run fits over HTTP, until stopped with Ctrl-C.",
        footer = {"%nExample:", "  csid serve scans/ --port 9000"})
final class ServeCommand implements Runnable {
    private static final int MAX_TOKEN_FILE_BYTES = 4096;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "PATH", description = "A .csid file, or a folder of them.")
    private Path path;

    @Option(names = "--port", paramLabel = "N", description = "The default is ${DEFAULT-VALUE}; 0 picks a free one.")
    private int port = ServerOptions.DEFAULT_PORT;

    @Option(
            names = "--host",
            paramLabel = "ADDRESS",
            description = "Listen here in place of 127.0.0.1. Any address but loopback needs a token.")
    private @Nullable String host;

    @Option(
            names = "--token-file",
            paramLabel = "FILE",
            description = "Holds the token that clients must send. The default is the environment's CSID_TOKEN.")
    private @Nullable Path tokenFile;

    @Option(names = "--no-token", description = "Let in whoever can reach the server.")
    private boolean noToken;

    @Option(names = "--tls-cert", paramLabel = "FILE", description = "Speak HTTPS, with this PEM certificate.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "FILE", description = "Its key: PEM, PKCS #8, unencrypted.")
    private @Nullable Path key;

    @Option(
            names = "--allow-origin",
            paramLabel = "ORIGIN",
            description = "Let web pages of this origin use the server. May be repeated.")
    private List<String> origins = new ArrayList<>();

    @Option(names = "--log", paramLabel = "FILE", description = "Append a line of JSON for each request.")
    private @Nullable Path log;

    @Option(names = "--results", paramLabel = "FOLDER", description = "Save jobs' results here, not beside the scans.")
    private @Nullable Path results;

    @Option(
            names = "--results-budget",
            paramLabel = "MB",
            description = "The disk that they may take; 2000 by default.")
    private @Nullable Integer budget;

    @Override
    public void run() {
        ServerOptions options = ServerOptions.of(path).withPort(port);
        options = results == null ? options : options.withResults(results);
        options = budget == null ? options : options.withResultsBudget(budget * 1_000_000L);
        options = host == null ? options : options.withHost(host);
        options = log == null ? options : options.withLog(log);
        for (String origin : origins) {
            options = options.withAllowedOrigin(origin);
        }
        if (certificate != null && key != null) {
            options = options.withTls(certificate, key);
        } else if (certificate != null || key != null) {
            throw new BadRequestException("TLS needs both --tls-cert and --tls-key.");
        }
        serve(withToken(options), spec.commandLine());
    }

    private ServerOptions withToken(ServerOptions options) {
        if (tokenFile == null) {
            String token =
                    Objects.requireNonNullElse(System.getenv("CSID_TOKEN"), "").strip();
            return noToken ? options.withoutToken() : token.isEmpty() ? options : options.withToken(token);
        }
        if (noToken) {
            throw new BadRequestException("Give only one of --token-file and --no-token.");
        }
        try (InputStream in = Files.newInputStream(tokenFile)) {
            return options.withToken(new String(in.readNBytes(MAX_TOKEN_FILE_BYTES), StandardCharsets.UTF_8).strip());
        } catch (IOException e) {
            throw CsidException.of("Cannot read " + tokenFile, e);
        } catch (BadRequestException e) {
            throw new CsidException(tokenFile + " holds no token. " + e.getMessage());
        }
    }

    /** Prints the address once the server is ready, and serves until the process ends. */
    static void serve(ServerOptions options, CommandLine command) {
        try (CsidServer server = CsidServer.start(options)) {
            Runtime.getRuntime().addShutdownHook(new Thread(server::close));
            command.getOut().println(server.uri());
            command.getOut().flush();
            command.getErr().println("Serving. Press Ctrl-C to stop.");
            server.awaitClose();
        }
    }
}
