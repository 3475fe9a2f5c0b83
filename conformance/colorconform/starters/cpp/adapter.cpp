// A colorconform adapter, which serves what operations.hpp has.
#include <iostream>
#ifdef _WIN32
#include <fcntl.h>
#include <io.h>
#endif

#include "operations.hpp"

int main() {
#ifdef _WIN32
    _setmode(0, _O_BINARY), _setmode(1, _O_BINARY);
#endif
    std::ios::sync_with_stdio(false);
    for (std::string line; std::getline(std::cin, line); std::cout.flush()) {
        json request = json::parse(line), reply;
        if (request["cmd"] == "hello") {
            reply = {{"name", "mylib"}, {"version", "0.1.0"}, {"language", "c++"}, {"packed", "binary64"}};
            for (auto &[name, each] : operations) reply["operations"][name] = json::parse(each.declaration);
            std::cout << reply << '\n';
            continue;
        }
        // The rows follow the line, packed as a little-endian machine holds them, and so do those of the reply.
        auto &run = operations.at(request["op"]).run;
        std::size_t rows = request["rows"], takes = request["takes"], gives = request["gives"];
        Row row(takes), outputs;
        for (std::size_t at = 0; at < rows && std::cin.read(reinterpret_cast<char *>(row.data()), 8 * takes); at++) {
            Row answer(gives);
            try {
                answer = run(row, request["params"]);
            } catch (const std::exception &error) {
                reply["errors"][std::to_string(at)] = error.what();
            }
            outputs.insert(outputs.end(), answer.begin(), answer.end());
        }
        reply["bytes"] = 8 * outputs.size();
        std::cout << reply << '\n';
        std::cout.write(reinterpret_cast<const char *>(outputs.data()), 8 * outputs.size());
    }
}
