package org.csid.server.internal.http;

import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslProvider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.csid.format.CsidException;

/** A certificate and its key, as PEM files. */
public record Tls(Path certificate, Path key) {
    private static final int MAX_FILE_BYTES = 1 << 20;
    private static final Pattern PKCS8 = Pattern.compile("BEGIN PRIVATE KEY-+([A-Za-z0-9+/=\\s]+)-+END");
    private static final Pattern CERTIFICATE = Pattern.compile("BEGIN CERTIFICATE-+([A-Za-z0-9+/=\\s]+)-+END");

    /** Checks that the two belong together, which otherwise only each client's failed handshake would show. */
    SslContext context() {
        List<X509Certificate> chain = chain();
        try {
            return SslContextBuilder.forServer(keyOf(chain.get(0).getPublicKey()), chain)
                    .sslProvider(SslProvider.JDK)
                    .protocols("TLSv1.3", "TLSv1.2")
                    .build();
        } catch (IOException e) {
            throw CsidException.of("Cannot use " + certificate + " for TLS", e);
        }
    }

    private List<X509Certificate> chain() {
        var chain = new ArrayList<X509Certificate>();
        try {
            var factory = CertificateFactory.getInstance("X.509");
            for (Matcher block = CERTIFICATE.matcher(textOf(certificate)); block.find(); ) {
                chain.add((X509Certificate) factory.generateCertificate(new ByteArrayInputStream(bytesOf(block))));
            }
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new CsidException(certificate + " holds a damaged certificate.", e);
        }
        if (chain.isEmpty()) {
            throw new CsidException(certificate + " holds no PEM certificate.");
        }
        return chain;
    }

    private PrivateKey keyOf(PublicKey certified) {
        Matcher block = PKCS8.matcher(textOf(key));
        if (!block.find()) {
            throw new CsidException(key + " holds no unencrypted PKCS #8 key (BEGIN PRIVATE KEY)."
                    + " To convert another kind, run: openssl pkey -in OLD -out NEW");
        }
        String mismatch = key + " is not the key of " + certificate + ".";
        try {
            PrivateKey found = KeyFactory.getInstance(certified.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(bytesOf(block)));
            if (!signsFor(found, certified)) {
                throw new CsidException(mismatch);
            }
            return found;
        } catch (GeneralSecurityException | IllegalArgumentException e) {
            throw new CsidException(mismatch, e);
        }
    }

    private static boolean signsFor(PrivateKey key, PublicKey certified) throws GeneralSecurityException {
        var signature = Signature.getInstance(
                switch (key.getAlgorithm()) {
                    case "RSA" -> "SHA256withRSA";
                    case "EC" -> "SHA256withECDSA";
                    default -> key.getAlgorithm();
                });
        signature.initSign(key);
        signature.update((byte) 1);
        byte[] signed = signature.sign();
        signature.initVerify(certified);
        signature.update((byte) 1);
        return signature.verify(signed);
    }

    private static byte[] bytesOf(Matcher block) {
        return Base64.getMimeDecoder().decode(block.group(1));
    }

    private static String textOf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(MAX_FILE_BYTES), StandardCharsets.ISO_8859_1);
        } catch (IOException e) {
            throw CsidException.of("Cannot read " + file, e);
        }
    }
}
