// A colorconform adapter. Call your library here; `colorconform list` names the operations.
// Requests hold no white space, so a search for each key serves as the JSON parser.
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.util.Arrays;
import java.util.StringJoiner;

public class Adapter {
    // Each operation with any limits, such as {"fixed":{"white":[0.95047,1,1.08883]},"decimals":2}.
    static final String DECLARATIONS = "{\"xyz_to_lab\":{}}";

    static double f(double t) {
        return t > 216.0 / 24389 ? Math.cbrt(t) : 841.0 / 108 * t + 4.0 / 29;
    }

    static double[] run(String request, double[] row) {
        switch (between(request, "\"op\":\"", "\"")) {
            case "xyz_to_lab":
                double[] white = numbers(between(request, "\"white\":[", "]"));
                double x = f(row[0] / white[0]), y = f(row[1] / white[1]), z = f(row[2] / white[2]);
                return new double[] {116 * y - 16, 500 * (x - y), 200 * (y - z)};
            default:
                return new double[0];
        }
    }

    static String between(String text, String start, String end) {
        int from = text.indexOf(start) + start.length();
        return text.substring(from, text.indexOf(end, from));
    }

    static double[] numbers(String list) {
        return Arrays.stream(list.split(",")).mapToDouble(Double::parseDouble).toArray();
    }

    public static void main(String[] arguments) throws IOException {
        BufferedReader requests = new BufferedReader(new InputStreamReader(System.in));
        for (String request; (request = requests.readLine()) != null; ) {
            if (request.contains("\"cmd\":\"hello\"")) {
                System.out.println("{\"name\":\"mylib\",\"version\":\"0.1.0\",\"language\":\"java\",\"operations\":" + DECLARATIONS + "}");
                continue;
            }
            StringJoiner outputs = new StringJoiner(",", "{\"outputs\":[", "]}");
            for (String row : between(request, "\"inputs\":[[", "]]").split("\\],\\[")) {
                StringJoiner values = new StringJoiner(",", "[", "]");
                for (double x : run(request, numbers(row))) values.add(Double.isFinite(x) ? Double.toString(x) : "\"nan\"");
                outputs.add(values.toString());
            }
            System.out.println(outputs);
        }
    }
}
