package dev.epitide.examples.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.InetAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;

/** Calls a service that the test started, on the loopback address. */
final class Client {
    private final HttpClient http = HttpClient.newBuilder()
            .proxy(HttpClient.Builder.NO_PROXY)
            .executor(Runnable::run)
            .build();
    private final int port;

    Client(ForecastService service) {
        port = service.port();
    }

    JsonNode get(String path, int status) throws Exception {
        return send(to(path).GET(), status);
    }

    JsonNode post(String table, int status) throws Exception {
        return send(to("/counts").POST(HttpRequest.BodyPublishers.ofString(table)), status);
    }

    private HttpRequest.Builder to(String path) throws URISyntaxException {
        return HttpRequest.newBuilder(new URI(
                        "http", null, InetAddress.getLoopbackAddress().getHostAddress(), port, path, null, null))
                .timeout(Duration.ofMinutes(5));
    }

    private JsonNode send(HttpRequest.Builder request, int status) throws Exception {
        HttpResponse<String> response = http.send(request.build(), HttpResponse.BodyHandlers.ofString());
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        return new ObjectMapper().readTree(response.body());
    }
}
