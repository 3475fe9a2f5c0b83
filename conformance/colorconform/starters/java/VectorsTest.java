// Holds the adapter to the vectors that `colorconform export vectors` writes.
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class VectorsTest {
    record Case(String domain, double[] input, Double[] expected, Double[] tolerance, Case[] also) {}

    record Group(JsonObject params, Case[] cases) {}

    record Vectors(String[] outputs, Map<String, Double> periods, Group[] groups) {
        boolean fits(double[] got, Case answer) {
            for (int i = 0; i < outputs.length; i++) {
                boolean isNaNDue = answer.expected[i] == null && Double.valueOf(0).equals(answer.tolerance[i]);
                if (isNaNDue && !Double.isNaN(got[i])) return false;
                if (answer.expected[i] == null || answer.tolerance[i] == null) continue;
                double gap = got[i] - answer.expected[i];
                if (periods.containsKey(outputs[i])) gap = Math.IEEEremainder(gap, periods.get(outputs[i]));
                if (!(Math.abs(gap) <= answer.tolerance[i])) return false;
            }
            return true;
        }
    }

    @TestFactory
    Stream<DynamicTest> vectors() {
        return JsonParser.parseString(Adapter.DECLARATIONS).getAsJsonObject().keySet().stream()
                .map(name -> DynamicTest.dynamicTest(name, () -> check(name)));
    }

    static void check(String name) throws Exception {
        Vectors vectors = new Gson().fromJson(Files.readString(Path.of("vectors", name + ".json")), Vectors.class);
        for (Group group : vectors.groups) {
            for (Case each : group.cases) {
                if (!each.domain.equals("core")) continue;
                double[] got = Adapter.run("\"op\":\"" + name + "\"," + group.params, each.input);
                boolean other = each.also != null && Stream.of(each.also).anyMatch(answer -> vectors.fits(got, answer));
                assertTrue(other || vectors.fits(got, each), () -> Arrays.toString(each.input) + " gives "
                        + Arrays.toString(got) + ", not " + Arrays.toString(each.expected));
            }
        }
    }
}
