// A colorconform adapter, which serves what operations.hpp has.
#include <iostream>

#include "operations.hpp"

int main() {
    std::ios::sync_with_stdio(false);
    for (std::string line; std::getline(std::cin, line);) {
        json request = json::parse(line), reply;
        if (request["cmd"] == "hello") {
            reply = {{"name", "mylib"}, {"version", "0.1.0"}, {"language", "c++"}};
            for (auto &[name, each] : operations) reply["operations"][name] = json::parse(each.declaration);
        } else {
            auto &run = operations.at(request["op"]).run;
            for (Row row : request["inputs"]) {
                try {
                    reply["outputs"].push_back(run(row, request["params"]));  // NaN becomes null, which reads as NaN
                } catch (const std::exception &error) {
                    reply["outputs"].push_back({{"error", error.what()}});
                }
            }
        }
        std::cout << reply << std::endl;
    }
}
