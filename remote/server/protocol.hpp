#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "osc/message.hpp"
#include "osc/scene_report.hpp"

/// The page speaks JSON, and Pd speaks OSC. docs/remote.md lists the messages.
namespace orz::remote {

/// The latest of each part of orz_osc's scene report.
class SceneMirror {
 public:
  /// Returns true for the message that completes a report.
  bool take(const osc::Message& message);

  std::string to_json() const;

  /// The metres that ADM-OSC's distance 1 stands for. Sources count from 1.
  double dmax_m(int source) const;

 private:
  std::array<osc::Message, osc::kMaxSources> sources_;
  std::array<osc::Message, osc::kMaxSpeakers> speakers_;
  osc::Message scene_;
};

/// What a page is told in place of the scene while Pd does not answer.
std::string pd_missing_json(const osc::Endpoint& pd);

/// The OSC for a JSON array of the page's commands, or nothing if any of it is malformed. Only
/// numbers cross over: no text from a page reaches Pd.
std::optional<std::vector<osc::Message>> commands_to_osc(std::string_view json,
                                                         const SceneMirror& scene);

}  // namespace orz::remote
