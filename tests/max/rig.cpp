#include "max/rig.hpp"

#include <algorithm>
#include <chrono>
#include <thread>
#include <utility>

#include "harness/allocations.hpp"
#include "harness/player.hpp"
#include "support/error.hpp"

namespace orz::test {
namespace {

thread_local bool is_in_vector = false;

}  // namespace

void Rig::perform(std::span<double* const> inputs, std::span<double* const> outputs,
                  std::size_t frames) {
  is_in_vector = true;
  const std::size_t heap_calls =
      heap_calls_during([&] { run_perform_routine(inputs, outputs, frames); });
  is_in_vector = false;
  perform_faults.fetch_add(heap_calls, std::memory_order_relaxed);
}

Signals Rig::play(const Signals& inputs, const std::vector<Cue>& cues, std::size_t frames) {
  std::vector<double> samples((inputs.size() + output_channels()) * frames);
  std::vector<double*> vectors;
  for (std::size_t first = 0; first < samples.size(); first += frames) {
    vectors.push_back(&samples[first]);
  }
  Signals outputs(output_channels());
  auto cue = cues.begin();
  for (std::size_t first = 0; first + frames <= inputs[0].size(); first += frames) {
    for (; cue != cues.end() && cue->frame < first + frames; ++cue) {
      send(cue->message);
    }
    for (std::size_t input = 0; input < inputs.size(); ++input) {
      std::copy_n(&inputs[input][first], frames, vectors[input]);
    }
    perform(std::span(vectors).first(inputs.size()), std::span(vectors).last(outputs.size()),
            frames);
    for (std::size_t output = 0; output < outputs.size(); ++output) {
      const double* vector = vectors[inputs.size() + output];
      outputs[output].insert(outputs[output].end(), vector, vector + frames);
    }
    run_scheduler(1000 * static_cast<double>(frames) / rate_hz);
  }
  return outputs;
}

void Rig::run_scheduler(double passing_ms) {
  now_ms_.fetch_add(passing_ms, std::memory_order_relaxed);
  if (!holds_real_time.load(std::memory_order_relaxed)) {
    real_time_ms_.fetch_add(passing_ms, std::memory_order_relaxed);
  }
  if (clock_due_ms_.load(std::memory_order_relaxed) <= now_ms()) {
    clock_due_ms_.store(kNever, std::memory_order_relaxed);
    run_clock();
  }
  if (is_task_set_.exchange(false, std::memory_order_relaxed)) {
    run_main_thread_task();
  }
}

std::string Rig::await_reply(const std::string& selector) {
  for (int waited_ms = 0; waited_ms < 60'000; ++waited_ms) {
    run_scheduler();
    if (const auto found = replies_named(take_replies(), selector); !found.empty()) {
      return found.front();
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  fail("no reply \"", selector, "\" came");
}

std::vector<std::string> Rig::take_replies() {
  const std::scoped_lock lock(transcript_mutex_);
  return std::exchange(replies_, {});
}

std::vector<std::string> Rig::take_console() {
  const std::scoped_lock lock(transcript_mutex_);
  return std::exchange(console_, {});
}

void Rig::note_reply(const std::string& text) {
  note_call_into_max();
  const std::string reply(trimmed(text));
  {
    const std::scoped_lock lock(transcript_mutex_);
    replies_.push_back(reply);
  }
  if (on_reply) {
    on_reply(reply);
  }
}

void Rig::note_console(const std::string& text) {
  note_call_into_max();
  const std::scoped_lock lock(transcript_mutex_);
  console_.push_back(text);
}

void Rig::note_call_into_max() {
  if (is_in_vector) {
    ++perform_faults;
  }
}

#ifndef ORZ_HAS_MAX_SDK
std::unique_ptr<Rig> make_external_rig() {
  return nullptr;
}
#endif

}  // namespace orz::test
