// A colorconform adapter. Call your library here; `colorconform list` names the operations.
// Requests hold no white space, so a search for each key serves as the JSON parser.
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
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

    static String line(InputStream in) throws IOException {
        StringBuilder line = new StringBuilder();
        for (int next; (next = in.read()) != '\n'; line.append((char) next)) if (next < 0) return null;
        return line.toString();
    }

    public static void main(String[] arguments) throws IOException {
        for (String request; (request = line(System.in)) != null; System.out.flush()) {
            if (request.contains("\"cmd\":\"hello\"")) {
                System.out.println("{\"name\":\"mylib\",\"version\":\"0.1.0\",\"language\":\"java\",\"packed\":\"binary64\","
                        + "\"operations\":" + DECLARATIONS + "}");
                continue;
            }
            // The rows follow the line, packed, and so do those of the reply.
            int rows = Integer.parseInt(between(request, "\"rows\":", ","));
            int takes = Integer.parseInt(between(request, "\"takes\":", ","));
            int gives = Integer.parseInt(between(request, "\"gives\":", "}"));
            ByteBuffer inputs = ByteBuffer.wrap(System.in.readNBytes(8 * rows * takes)).order(ByteOrder.LITTLE_ENDIAN);
            ByteBuffer outputs = ByteBuffer.allocate(8 * rows * gives).order(ByteOrder.LITTLE_ENDIAN);
            StringJoiner errors = new StringJoiner(",", "{", "}");
            for (int at = 0; at < rows; at++) {
                double[] row = new double[takes], answer = new double[gives];
                for (int i = 0; i < takes; i++) row[i] = inputs.getDouble();
                try {
                    answer = run(request, row);
                } catch (RuntimeException error) {
                    errors.add("\"" + at + "\":\"" + error.toString().replaceAll("[^\\w .:,-]", " ") + "\"");
                }
                if (answer.length != gives) throw new IllegalStateException(gives + " values are due, not " + answer.length);
                for (double x : answer) outputs.putDouble(x);
            }
            System.out.print("{\"bytes\":" + outputs.capacity() + ",\"errors\":" + errors + "}\n");
            System.out.write(outputs.array());
        }
    }
}
