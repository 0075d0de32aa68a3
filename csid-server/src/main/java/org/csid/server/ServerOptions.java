package org.csid.server;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.csid.format.BadRequestException;
import org.csid.server.internal.api.Api;
import org.csid.server.internal.http.Allowance;
import org.csid.server.internal.http.Cors;
import org.csid.server.internal.http.Guard;
import org.csid.server.internal.http.Policy;
import org.csid.server.internal.http.Tls;
import org.csid.server.internal.jobs.ResultStore;

/**
 * What a {@link CsidServer} serves, and where it listens. It is immutable: each {@code with} method returns a changed
 * copy. Paths and the host are checked only by {@link CsidServer#start}.
 */
public final class ServerOptions {
    public static final int DEFAULT_PORT = 8765;

    private static final long DEFAULT_RESULTS_BUDGET = 2_000_000_000L;
    private static final int MAX_PORT = 65_535;

    private static final int MAX_TOKEN_LENGTH = 1024;

    private final Path path;
    private final Choices choices;

    /** Mutable, but never changed after the options that hold it are constructed. */
    private static final class Choices implements Cloneable {
        String host = "127.0.0.1";
        int port = DEFAULT_PORT;
        Optional<Path> results = Optional.empty();
        long resultsBudget = DEFAULT_RESULTS_BUDGET;
        Optional<String> token = Optional.empty();
        boolean open;
        Optional<Tls> tls = Optional.empty();
        Cors cors = Cors.OFF;
        Optional<Path> log = Optional.empty();

        Choices copy() {
            try {
                return (Choices) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }

    private ServerOptions(Path path, Choices choices) {
        this.path = path;
        this.choices = choices;
    }

    /** Serves one .csid file, or those directly inside a folder, on the loopback address. */
    public static ServerOptions of(Path fileOrFolder) {
        return new ServerOptions(fileOrFolder, new Choices());
    }

    /**
     * Listens on this port instead of {@link #DEFAULT_PORT}.
     *
     * @param newPort 0 picks a free one, which {@link CsidServer#uri()} then gives
     * @throws BadRequestException unless it is from 0 to 65535
     */
    public ServerOptions withPort(int newPort) {
        if (newPort < 0 || newPort > MAX_PORT) {
            throw new BadRequestException("A port is a number from 0 to " + MAX_PORT + ", not " + newPort + ".");
        }
        return with(next -> next.port = newPort);
    }

    /** Listens on another of this machine's addresses. Any but loopback needs a token, or {@link #withoutToken}. */
    public ServerOptions withHost(String newHost) {
        return with(next -> next.host = newHost);
    }

    /** Saves jobs' results here, in place of a hidden folder beside the scans. */
    public ServerOptions withResults(Path folder) {
        return with(next -> next.results = Optional.of(folder));
    }

    /**
     * Limits the disk space of saved results, which is 2 GB by default. The oldest are deleted to make room, but the
     * latest is kept whatever its size.
     *
     * @throws BadRequestException if {@code bytes} is negative
     */
    public ServerOptions withResultsBudget(long bytes) {
        if (bytes < 0) {
            throw new BadRequestException("The budget for results cannot be negative.");
        }
        return with(next -> next.resultsBudget = bytes);
    }

    /**
     * Answers only requests with {@code Authorization: Bearer TOKEN}, apart from the viewer's files and the health
     * check.
     *
     * @throws BadRequestException unless the token is 1 to 1024 printable ASCII characters, with no spaces
     */
    public ServerOptions withToken(String token) {
        if (!token.matches("[!-~]{1," + MAX_TOKEN_LENGTH + "}")) {
            throw new BadRequestException("A token is 1 to " + MAX_TOKEN_LENGTH + " ASCII characters, with no spaces.");
        }
        return with(next -> next.token = Optional.of(token));
    }

    /** Lets whoever can reach the server read the scans and start jobs, even on an address other than loopback. */
    public ServerOptions withoutToken() {
        return with(next -> {
            next.token = Optional.empty();
            next.open = true;
        });
    }

    /**
     * Serves only HTTPS.
     *
     * @param certificate a PEM file with the server's certificate, followed by its issuers
     * @param key a PEM file with the unencrypted PKCS #8 private key
     */
    public ServerOptions withTls(Path certificate, Path key) {
        return with(next -> next.tls = Optional.of(new Tls(certificate, key)));
    }

    /**
     * Lets the pages of one more origin, such as {@code https://lab.example}, use the server from a browser.
     *
     * @throws BadRequestException unless it is {@code http} or {@code https}, a host and an optional port
     */
    public ServerOptions withAllowedOrigin(String origin) {
        return with(next -> next.cors = next.cors.with(origin));
    }

    /** Appends a line of JSON to this file for each request. */
    public ServerOptions withLog(Path file) {
        return with(next -> next.log = Optional.of(file));
    }

    ResultStore results() {
        return choices.results.map(ResultStore::in).orElseGet(() -> ResultStore.beside(path));
    }

    long resultsBudget() {
        return choices.resultsBudget;
    }

    Path path() {
        return path;
    }

    Optional<Path> log() {
        return choices.log;
    }

    InetSocketAddress address() {
        try {
            return new InetSocketAddress(InetAddress.getByName(choices.host), choices.port);
        } catch (UnknownHostException e) {
            throw new BadRequestException("The host " + choices.host + " is not known.");
        }
    }

    /** Takes the address that will be bound, since a name could resolve differently a second time. */
    Policy policyOn(InetSocketAddress address) {
        boolean loopback = address.getAddress().isLoopbackAddress();
        if (!loopback && choices.token.isEmpty() && !choices.open) {
            throw new BadRequestException("Other machines can reach " + choices.host + ", so the server needs a token."
                    + " Give --token-file FILE or set CSID_TOKEN; or give --no-token to let everyone in.");
        }
        return new Policy(
                new Guard(loopback, choices.token, Api::isOpen), choices.cors, choices.tls, Allowance.DEFAULT);
    }

    private ServerOptions with(Consumer<Choices> change) {
        Choices next = choices.copy();
        change.accept(next);
        return new ServerOptions(path, next);
    }
}
