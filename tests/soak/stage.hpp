#pragma once

#include <string>
#include <vector>

#include "harness/patch.hpp"
#include "harness/places.hpp"
#include "osc/udp_socket.hpp"

namespace orz::test {

/// An object of the soak's patch. It hears the messages sent to its name.
struct Performer {
  std::string name;
  std::string arguments;
  int inputs = 0;
  int outputs = 0;
};

/// One of each object.
const std::vector<Performer>& performers();

/// Writes the good and bad files that `file_names_for` names.
void write_soak_files(const Scratch& folder);

/// Mostly files that suit the message. The first is good.
std::vector<std::string> file_names_for(std::string_view selector);

/// Plays score.txt, with a probe that hears the messages sent to `probe`.
Patch empty_patch();

/// The same with the performers playing noise into probes, and orz_osc listening at `osc` and
/// steering them all. It hears `level` for the noise, `block` for the [block~] round the
/// performers, and `pd-guests` for a subpatch in which objects may be made.
Patch soak_patch(const osc::Endpoint& osc);

}  // namespace orz::test
