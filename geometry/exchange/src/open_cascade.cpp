#include "open_cascade.hpp"

#include <Message.hxx>
#include <Message_Messenger.hxx>

namespace slatwright {
namespace {

std::recursive_mutex& session_mutex() {
    static std::recursive_mutex mutex;
    return mutex;
}

}  // namespace

OpenCascadeSession::OpenCascadeSession() : lock_(session_mutex()) {
    Message::DefaultMessenger()->ChangePrinters().Clear();
}

}  // namespace slatwright
