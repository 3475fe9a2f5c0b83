// Call your library here; `colorconform list` names the operations.
// The JSON library is nlohmann/json: on Debian, apt-get install nlohmann-json3-dev.
#pragma once
#include <cmath>
#include <functional>
#include <map>
#include <nlohmann/json.hpp>
#include <string>
#include <vector>

using nlohmann::json;
using Row = std::vector<double>;

struct Operation {
    std::function<Row(const Row &, const json &params)> run;
    // Any limits, such as R"({"fixed": {"white": [0.95047, 1, 1.08883]}, "decimals": 2})".
    std::string declaration = "{}";
};

inline Row xyz_to_lab(const Row &xyz, const json &params) {
    auto f = [&](int i) {
        double t = xyz[i] / params["white"][i].get<double>();
        return t > 216.0 / 24389 ? std::cbrt(t) : 841.0 / 108 * t + 4.0 / 29;
    };
    return {116 * f(1) - 16, 500 * (f(0) - f(1)), 200 * (f(1) - f(2))};
}

inline const std::map<std::string, Operation> operations = {{"xyz_to_lab", {xyz_to_lab}}};
