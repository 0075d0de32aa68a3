package org.csid.server.internal.http;

import java.util.Optional;

/** A server's access control, CORS origins, TLS and limits. */
public record Policy(Guard guard, Cors cors, Optional<Tls> tls, Allowance allowance) {}
