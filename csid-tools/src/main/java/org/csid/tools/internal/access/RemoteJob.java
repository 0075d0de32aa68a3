package org.csid.tools.internal.access;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.csid.core.Progress;
import org.csid.format.CsidException;
import org.csid.format.Values;

/** A job on a server. */
record RemoteJob(ApiClient client, String id) {
    private static final int MAX_POLL_MILLIS = 500;

    /** Gives the job's status once it is done. Ctrl-C cancels it, so that it does not hold up the jobs of others. */
    JsonNode await(Progress progress) {
        var onExit = new Thread(this::cancel);
        Runtime.getRuntime().addShutdownHook(onExit);
        try {
            return poll(progress);
        } catch (InterruptedException e) {
            cancel();
            Thread.currentThread().interrupt();
            throw new CancellationException();
        } finally {
            forget(onExit);
        }
    }

    JsonNode result() {
        return client.json(path() + "/result", Optional.empty());
    }

    Values map(String name) {
        return array("maps", name);
    }

    Values uncertainties(String name) {
        return array("uncertainties", name);
    }

    private JsonNode poll(Progress progress) throws InterruptedException {
        for (int pause = 10; ; pause = Math.min(2 * pause, MAX_POLL_MILLIS)) {
            JsonNode status = client.json(path(), Optional.empty());
            progress.report(status.path("progress").asDouble());
            switch (status.path("state").asText()) {
                case "queued", "running" -> Thread.sleep(pause);
                case "done" -> {
                    return status;
                }
                case "cancelled" -> throw new CancellationException();
                default -> throw new CsidException(status.path("error").asText("The server's job failed."));
            }
        }
    }

    private void cancel() {
        try {
            client.delete(path());
        } catch (CsidException e) {
            // If the server is unreachable, it just finishes the job.
        }
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException e) {
            // The process is ending, and the hook is running.
        }
    }

    private Values array(String kind, String name) {
        return client.array(path() + "/" + kind + "/" + DatasetUrl.escape(name) + "?format=npy", Optional.empty());
    }

    private String path() {
        return "/jobs/" + DatasetUrl.escape(id);
    }
}
