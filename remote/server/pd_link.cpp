#include "server/pd_link.hpp"

#include "osc/packet.hpp"

namespace orz::remote {
namespace {

constexpr auto kPatience = std::chrono::milliseconds(1500);
constexpr int kMostPacketsPerRefresh = 4096;

// While Pd is on this computer, the network need not see our end either.
osc::Endpoint local_end_for(const osc::Endpoint& pd) {
  constexpr std::uint32_t kLoopback = 0x7F000001;
  return {pd.host >> 24U == kLoopback >> 24U ? kLoopback : 0, 0};
}

}  // namespace

PdLink::PdLink(const osc::Endpoint& pd) : pd_(pd), socket_(local_end_for(pd)) {}

bool PdLink::relay(std::string_view commands_json) {
  const auto messages = commands_to_osc(commands_json, report_, Clock::now());
  if (messages && !messages->empty()) {
    socket_.send(messages->size() == 1 ? osc::encode_message(messages->front())
                                       : osc::encode_bundle(*messages),
                 pd_);
  }
  return messages.has_value();
}

void PdLink::refresh(Clock::time_point now) {
  bool has_answered = false;
  for (int i = 0; i < kMostPacketsPerRefresh; ++i) {
    const auto messages = socket_.receive();
    if (!messages) {
      break;
    }
    for (const osc::Message& message : *messages) {
      has_answered |= message.peer == pd_ && report_.take(message);
    }
  }
  if (has_answered) {
    last_answer_ = now;
    is_answering_ = true;
    scene_json_ = report_.to_json();
  } else if (now - last_answer_ > kPatience) {
    is_answering_ = false;
    scene_json_ = pd_missing_json(pd_);
  }
  socket_.send(osc::encode_message({osc::kSceneQuery, {}}), pd_);
}

}  // namespace orz::remote
