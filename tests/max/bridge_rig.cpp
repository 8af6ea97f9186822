#include <filesystem>

#include "hosts/max/bridge.hpp"
#include "hosts/offline/words.hpp"
#include "max/rig.hpp"
#include "objects/catalogue.hpp"
#include "support/platform_files.hpp"

namespace orz::test {
namespace {

class PlainServices final : public MaxServices {
 public:
  explicit PlainServices(Rig& rig) : rig_(rig) {}

  void send(Outlet /*outlet*/, const char* selector, Atoms atoms) override {
    rig().note_reply(Text(selector, " ", joined(atoms)).str());
  }
  void print(Severity /*severity*/, const Text& text) override { rig().note_console(text.str()); }
  double sample_rate_hz() const override { return rig().rate_hz; }
  double now_ms() const override { return rig().now_ms(); }
  double real_time_ms() const override { return rig().real_time_ms(); }
  void wake_in(double delay_ms) override { rig_.set_clock(delay_ms); }
  void attributes_changed() override { rig().set_main_thread_task(); }

  std::optional<Text> find_file(const Text& name) override {
    const Text path = path_for_new_file(name);
    return std::filesystem::exists(native_path(path.view())) ? std::optional(path) : std::nullopt;
  }
  Text path_for_new_file(const Text& name) override {
    return Text(utf8_path(native_path(rig().patcher_folder) / native_path(name.view())));
  }

  std::optional<HostArray> read_array(const char* name) override {
    const auto found = rig().buffers.find(name);
    return found == rig_.buffers.end()
               ? std::nullopt
               : std::optional(HostArray{found->second, rig_.buffer_rate_hz});
  }
  bool write_array(const char* name, std::span<const float> values) override {
    const auto found = rig().buffers.find(name);
    if (found == rig_.buffers.end()) {
      return false;
    }
    for (std::size_t index = 0; index < found->second.size(); ++index) {
      found->second[index] = stretched(values, index, found->second.size());
    }
    return true;
  }

 private:
  Rig& rig() const {
    rig_.note_call_into_max();
    return rig_;
  }

  Rig& rig_;
};

class BridgeRig final : public Rig {
 public:
  void create(const std::string& box) override {
    const Words words(box);
    const std::vector<Atom> atoms = words.atoms();
    face_.emplace(declaration_named(atoms.front().word()));
    bridge_.emplace(*face_, services_, Atoms(atoms).subspan(1));
    set_main_thread_task();
  }

  void send(const std::string& message) override {
    const Words words(message);
    const std::vector<Atom> atoms = words.atoms();
    bridge_->receive(atoms.front().word(), Atoms(atoms).subspan(1));
  }

  std::string attribute(const std::string& name) override {
    return joined(bridge_->attribute(name).atoms()).str();
  }

  std::size_t signal_inlets() const override { return bridge_->ports().signal_inlets.size(); }
  std::size_t output_channels() const override { return bridge_->ports().signal_outlets.size(); }

  void compile_chain(std::size_t max_frames, const std::vector<std::size_t>& cords) override {
    bridge_->prepare(rate_hz, max_frames, cords);
  }

 private:
  void run_perform_routine(std::span<double* const> inputs, std::span<double* const> outputs,
                           std::size_t frames) override {
    bridge_->process({inputs.data(), inputs.size()}, outputs, frames);
  }

  void run_clock() override { bridge_->wake(); }

  void run_main_thread_task() override {
    for (const std::string_view name : bridge_->take_changed_attributes()) {
      touched_attributes.emplace_back(name);
    }
    bridge_->wake();
  }

  PlainServices services_{*this};
  std::optional<MaxFace> face_;
  std::optional<Bridge> bridge_;
};

}  // namespace

std::unique_ptr<Rig> make_bridge_rig() {
  return std::make_unique<BridgeRig>();
}

}  // namespace orz::test
