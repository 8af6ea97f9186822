// [soak_probe~] watches a patch from inside Pd. It counts the samples at its inlet, and prints what
// it is asked for as "probe NAME VALUES...". All probes share their counts.

#include <m_pd.h>
#include <malloc.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <ctime>
#include <fstream>
#include <vector>

namespace {

struct Probe {
  t_object object;
  t_float inlet_value;
  bool times_blocks;
};

t_class* probe_class = nullptr;
double sounding_samples = 0;
double non_finite_samples = 0;
std::vector<float> block_times_us;
double last_block_s = 0;

double seconds_on(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

/// From one block to the next, this thread does all of Pd's work once: messages, clocks and DSP.
void time_block() {
  const double now_s = seconds_on(CLOCK_THREAD_CPUTIME_ID);
  if (last_block_s > 0 && block_times_us.size() < block_times_us.capacity()) {
    block_times_us.push_back(static_cast<float>(1e6 * (now_s - last_block_s)));
  }
  last_block_s = now_s;
}

t_int* perform(t_int* arguments) {
  // NOLINTBEGIN(performance-no-int-to-ptr): Pd passes pointers as integers
  const auto* probe = reinterpret_cast<const Probe*>(arguments[1]);
  const auto* samples = reinterpret_cast<const t_sample*>(arguments[2]);
  // NOLINTEND(performance-no-int-to-ptr)
  for (t_int frame = 0; frame < arguments[3]; ++frame) {
    non_finite_samples += std::isfinite(samples[frame]) ? 0 : 1;
    sounding_samples += samples[frame] != 0 ? 1 : 0;
  }
  if (probe->times_blocks) {
    time_block();
  }
  return arguments + 4;
}

void add_to_chain(Probe* probe, t_signal** signals) {
  dsp_add(perform, 3, probe, signals[0]->s_vec, static_cast<t_int>(signals[0]->s_n));
}

void start_timing(Probe* probe) {
  block_times_us.reserve(1U << 22U);
  probe->times_blocks = true;
}

void print_times(Probe* probe) {
  probe->times_blocks = false;
  std::sort(block_times_us.begin(), block_times_us.end());
  const auto count = static_cast<double>(block_times_us.size());
  const auto at = [count](double share) {
    return count == 0 ? NAN : block_times_us[static_cast<std::size_t>(share * (count - 1))];
  };
  const auto late =
      block_times_us.end() -
      std::upper_bound(block_times_us.begin(), block_times_us.end(), 64e6 / sys_getsr());
  post("probe times %.0f %.0f %.0f %.0f %.0f %ld", count, at(0.5), at(0.99), at(0.999), at(1),
       late);
}

void print_samples(Probe* /*probe*/) {
  post("probe samples %.0f %.0f", sounding_samples, non_finite_samples);
}

void print_cpu(Probe* /*probe*/) {
  post("probe cpu %f", seconds_on(CLOCK_PROCESS_CPUTIME_ID));
}

void print_memory(Probe* /*probe*/) {
  const struct mallinfo2 heap = mallinfo2();
  double pages = 0;
  std::ifstream("/proc/self/statm") >> pages >> pages;
  post("probe memory %f %f", static_cast<double>(heap.uordblks + heap.hblkhd) / (1U << 20U),
       pages * static_cast<double>(sysconf(_SC_PAGESIZE)) / (1U << 20U));
}

/// Waits until the other threads rest, since batch mode outruns every load.
void settle(Probe* /*probe*/) {
  const auto others_s = [] {
    return seconds_on(CLOCK_PROCESS_CPUTIME_ID) - seconds_on(CLOCK_THREAD_CPUTIME_ID);
  };
  double before_s = 0;
  do {
    before_s = others_s();
    usleep(50'000);
  } while (others_s() - before_s > 0.001);
}

void* new_probe() {
  return pd_new(probe_class);
}

template <class Function>
void add_method(const char* selector, Function* function, t_atomtype type = A_NULL) {
  class_addmethod(probe_class, reinterpret_cast<t_method>(function), gensym(selector), type,
                  A_NULL);
}

}  // namespace

extern "C" [[gnu::visibility("default")]] void soak_probe_tilde_setup() {
  probe_class = class_new(gensym("soak_probe~"), new_probe, nullptr, sizeof(Probe), 0, A_NULL);
  class_domainsignalin(probe_class, offsetof(Probe, inlet_value));
  add_method("dsp", add_to_chain, A_CANT);
  add_method("time", start_timing);
  add_method("times", print_times);
  add_method("samples", print_samples);
  add_method("cpu", print_cpu);
  add_method("memory", print_memory);
  add_method("settle", settle);
}
