package org.csid.server.internal.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.csid.core.Dataset;
import org.csid.core.Region;
import org.csid.core.analysis.Analysis;
import org.csid.core.export.OutputFile;
import org.csid.server.internal.http.Reply;
import org.csid.server.internal.http.Request;
import org.csid.server.internal.jobs.JobContext;
import org.csid.server.internal.jobs.JobOutput;
import org.jspecify.annotations.Nullable;

/** Chains of steps: on a region's mean spectrum at once, and on every pixel as a job. */
record AnalysisRoutes(DatasetRoutes datasets) implements PixelMethod {
    private record JobBody(
            @Nullable ArrayNode steps, @Nullable Boolean cube) {}

    private record RegionBody(
            @Nullable ArrayNode steps, @Nullable Region region) {}

    @Override
    public Function<JobContext, JobOutput> prepare(Dataset dataset, Request request) {
        JobBody body = JsonBodies.read(request, JobBody.class);
        Analysis analysis = Analysis.parse(String.valueOf(body.steps));
        if (!Boolean.TRUE.equals(body.cube)) {
            return job -> JobOutput.of(analysis.run(dataset.with(job)).result(), Optional.empty());
        }
        analysis.requireSpectra();
        return job -> {
            Path cube = job.cubeFile();
            return JobOutput.of(
                    analysis.run(dataset.with(job), new OutputFile(cube, true)).result(), Optional.of(cube));
        };
    }

    Reply onRegion(Request request) {
        RegionBody body = JsonBodies.read(request, RegionBody.class);
        Analysis analysis = Analysis.parse(String.valueOf(body.steps));
        Region region = Objects.requireNonNullElse(body.region, Region.all());
        return datasets.answer(
                request,
                lease -> Reply.json(analysis.run(DatasetRoutes.cancellable(lease, request), region)
                        .result()
                        .toJson()));
    }
}
