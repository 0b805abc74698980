#include <nlohmann/json.hpp>

#include "core/base/machine.hpp"
#include "plugin/system/process.hpp"
#include "plugin/system/wasm/host.hpp"

namespace slatwright::machine {
namespace {

ssize_t read_from_host(void* handle, char* bytes, std::size_t room) {
    const int count = host_read(*static_cast<int*>(handle), bytes, room);
    os::end_if_interrupted();
    if (count < 0) os::fail_as_host_did();
    return count;
}

}  // namespace

/// Each child is `PYTHON -E SCRIPT PARAMETERS`, and the host chooses what stands in for the script.
ChildProcess::ChildProcess(const std::vector<std::string>& arguments, const std::filesystem::path& input) {
    const std::filesystem::path script = arguments.at(2);
    const nlohmann::json parameters = std::vector(arguments.begin() + 3, arguments.end());
    id_ = host_start(script.filename().c_str(), parameters.dump().c_str(), std::filesystem::absolute(input).c_str());
    if (id_ < 0) os::fail_as_host_did();
    output_ = fopencookie(&id_, "rb", {.read = read_from_host});
    if (output_ == nullptr) throw std::bad_alloc();
}

ChildProcess::~ChildProcess() {
    std::fclose(output_);
    host_stop(id_);
}

}  // namespace slatwright::machine
