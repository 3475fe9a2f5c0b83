// Holds the operations to the vectors that `colorconform export vectors` writes.
#include <fstream>
#include <iostream>

#include "operations.hpp"

static bool fits(const Row &got, const json &answer, const json &vectors) {
    for (size_t i = 0; i < vectors["outputs"].size(); i++) {
        const json &due = answer["expected"][i], &tolerance = answer["tolerance"][i];
        if (due.is_null() && tolerance == 0 && !std::isnan(got.at(i))) return false;  // the original gives NaN
        if (due.is_null() || tolerance.is_null()) continue;
        double gap = got.at(i) - due.get<double>();
        double period = vectors["periods"].value(vectors["outputs"][i].get<std::string>(), 0.0);
        if (!(std::abs(period ? std::remainder(gap, period) : gap) <= tolerance.get<double>())) return false;
    }
    return true;
}

int main() {
    for (auto &[name, operation] : operations) {
        std::ifstream file("vectors/" + name + ".json");
        if (!file) return std::cout << "vectors/" << name << ".json: cannot read it\n", 1;
        const json vectors = json::parse(file);
        for (auto &group : vectors["groups"]) {
            for (auto &each : group["cases"]) {
                if (each["domain"] != "core") continue;
                Row got = operation.run(each["input"], group["params"]);
                bool ok = fits(got, each, vectors);
                for (auto &other : each.value("also", json::array())) ok = ok || fits(got, other, vectors);
                if (!ok) return std::cout << name << " gives " << json(got) << " for " << each << '\n', 1;
            }
        }
        std::cout << name << " passes\n";
    }
}
