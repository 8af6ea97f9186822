#pragma once

#include <atomic>
#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <span>
#include <string>
#include <vector>

#include "harness/pd.hpp"
#include "objects/framework/object.hpp"

namespace orz::test {

/// One object in an imitation of Max, whose time passes only when the test says so.
class Rig {
 public:
  virtual ~Rig() = default;

  /// `box` is as typed in Max. Once only.
  virtual void create(const std::string& box) = 0;
  /// From any thread.
  virtual void send(const std::string& message) = 0;
  virtual std::string attribute(const std::string& name) = 0;
  virtual std::size_t signal_inlets() const = 0;
  virtual std::size_t output_channels() const = 0;
  /// `cords` has the channels in each signal inlet.
  virtual void compile_chain(std::size_t max_frames, const std::vector<std::size_t>& cords) = 0;

  void start_audio(std::size_t max_frames = 64) {
    compile_chain(max_frames, std::vector<std::size_t>(signal_inlets(), 1));
  }
  /// One vector. Counts what it does that a perform routine must not.
  void perform(std::span<double* const> inputs, std::span<double* const> outputs,
               std::size_t frames);
  /// Vectors, each after its cues and followed by the scheduler.
  Signals play(const Signals& inputs, const std::vector<Cue>& cues = {}, std::size_t frames = 64);

  /// Lets time pass, and runs the clock and the main thread's task if they are due.
  void run_scheduler(double passing_ms = 1);
  /// Runs the scheduler until there is such a reply, and returns the rest of it.
  std::string await_reply(const std::string& selector);

  /// What has come from the outlets, or to the console, since the last call.
  std::vector<std::string> take_replies();
  std::vector<std::string> take_console();

  // For the imitation's own use. The atomics are relaxed, so as to hide no race.
  void note_reply(const std::string& text);
  void note_console(const std::string& text);
  void note_call_into_max();
  void set_clock(double delay_ms) {
    clock_due_ms_.store(now_ms() + delay_ms, std::memory_order_relaxed);
  }
  void set_main_thread_task() { is_task_set_.store(true, std::memory_order_relaxed); }
  double now_ms() const { return now_ms_.load(std::memory_order_relaxed); }

  double rate_hz = 44100;
  std::string patcher_folder = "/";
  /// Interleaved, each with `buffer_channels`.
  std::map<std::string, std::vector<float>> buffers;
  std::size_t buffer_channels = 1;
  double buffer_rate_hz = 44100;
  /// What the patch does with a reply.
  std::function<void(const std::string&)> on_reply;
  std::vector<std::string> touched_attributes;
  /// Heap calls and calls into Max, other than to the clock, from within vectors.
  std::atomic<std::size_t> perform_faults = 0;
  /// Stops real time, so that audio counts as running however slow the machine is.
  std::atomic<bool> holds_real_time = false;
  double real_time_ms() const { return real_time_ms_.load(std::memory_order_relaxed); }

 private:
  static constexpr double kNever = 1e300;

  virtual void run_perform_routine(std::span<double* const> inputs,
                                   std::span<double* const> outputs, std::size_t frames) = 0;
  virtual void run_clock() = 0;
  virtual void run_main_thread_task() = 0;

  std::atomic<double> now_ms_ = 5000;
  std::atomic<double> real_time_ms_ = 0;
  std::atomic<double> clock_due_ms_ = kNever;
  std::atomic<bool> is_task_set_ = false;
  std::mutex transcript_mutex_;
  std::vector<std::string> replies_;
  std::vector<std::string> console_;
};

/// The adapter as far as it needs no SDK.
std::unique_ptr<Rig> make_bridge_rig();
/// The built external, loaded into our own host. Null without the SDK.
std::unique_ptr<Rig> make_external_rig();

}  // namespace orz::test
