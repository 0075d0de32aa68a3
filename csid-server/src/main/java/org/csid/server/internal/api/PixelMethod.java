package org.csid.server.internal.api;

import java.util.function.Function;
import org.csid.core.Dataset;
import org.csid.server.internal.http.Request;
import org.csid.server.internal.jobs.JobContext;
import org.csid.server.internal.jobs.JobOutput;

/** A method that runs over every pixel as a job. With a line in {@link Api}, it gets all the job routes. */
@FunctionalInterface
interface PixelMethod {
    /** Validates the request, and returns the work without starting it. */
    Function<JobContext, JobOutput> prepare(Dataset dataset, Request request);
}
