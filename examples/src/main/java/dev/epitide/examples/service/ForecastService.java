package dev.epitide.examples.service;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import dev.epitide.core.Forecast;
import dev.epitide.core.InputException;
import dev.epitide.io.ResultJson;
import dev.epitide.io.ResultTable;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * Serves forecasts on the loopback address: {@code examples/run service.ForecastService FOLDER PORT}. It has no authentication, so put a
 * proxy that has before it.
 */
public final class ForecastService implements AutoCloseable {
    private static final int MOST_BYTES = 16 << 20;
    private static final int THREADS = 8;

    private record Reply(int status, ResultJson body) {
        static Reply error(int status, String message) {
            return new Reply(
                    status,
                    ResultJson.of(ResultTable.of(List.of("message"), List.of(List.of(message)))
                            .named("errors")));
        }
    }

    private final CurrentModel current;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(THREADS);

    /** Starts on a folder, which keeps the counts and the model. Port 0 is any free one. */
    ForecastService(Path folder, int port) throws IOException, SQLException {
        current = new CurrentModel(Files.createDirectories(folder));
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 0);
        server.createContext("/", this::serve);
        server.setExecutor(threads);
        server.start();
    }

    public static void main(String[] arguments) throws IOException, SQLException {
        if (arguments.length != 2 || !arguments[1].matches("\\d{1,5}")) {
            System.err.println("Give a folder for the data, and a port such as 8080.");
            System.exit(2);
        }
        System.out.println("Listening on port "
                + new ForecastService(Path.of(arguments[0]), Integer.parseInt(arguments[1])).port());
    }

    int port() {
        return server.getAddress().getPort();
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            Reply reply;
            try {
                reply = answer(exchange);
            } catch (InputException e) {
                reply = Reply.error(400, String.valueOf(e.getMessage()));
            } catch (SQLException | RuntimeException e) {
                System.getLogger("forecasts").log(System.Logger.Level.ERROR, "A request failed", e);
                reply = Reply.error(500, "The service failed. Its log says why.");
            }
            byte[] body = reply.body().toString().getBytes(StandardCharsets.UTF_8);
            exchange.getResponseHeaders().set("Content-Type", "application/json");
            exchange.sendResponseHeaders(reply.status(), body.length);
            exchange.getResponseBody().write(body);
        }
    }

    private Reply answer(HttpExchange exchange) throws IOException, SQLException {
        String request =
                exchange.getRequestMethod() + " " + exchange.getRequestURI().getPath();
        if (request.equals("POST /counts")) {
            byte[] table = exchange.getRequestBody().readNBytes(MOST_BYTES + 1);
            return table.length > MOST_BYTES
                    ? Reply.error(413, "The table is over 16 MB. Send it in parts.")
                    : new Reply(
                            200, current.add(new ByteArrayInputStream(table)).json());
        }
        if (!request.matches("GET /(forecast(/.+)?|findings|estimates)")) {
            return Reply.error(404, "Use POST /counts, or GET /forecast, /forecast/LOCATION, /findings or /estimates.");
        }
        return current.state()
                .map(state -> new Reply(200, state.json(table(request.substring("GET /".length()), state))))
                .orElseGet(() -> Reply.error(409, "There are no counts yet. POST a table to /counts."));
    }

    private static ResultTable table(String path, CurrentModel.State state) {
        return switch (path) {
            case "findings" -> ResultTable.findings(state.model().findings());
            case "estimates" -> ResultTable.estimates(state.model().estimates());
            case "forecast" -> ResultTable.forecast(state.forecast());
            default -> {
                String location = path.substring("forecast/".length());
                yield ResultTable.forecast(Forecast.of(
                        state.forecast().target(),
                        Map.of(location, state.forecast().at(location))));
            }
        };
    }

    @Override
    public void close() throws SQLException {
        server.stop(0);
        threads.shutdown();
        current.close();
    }
}
