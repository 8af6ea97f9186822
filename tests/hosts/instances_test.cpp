// Two Pd instances on two threads, as in a plug-in. `make test-threads` runs this under
// ThreadSanitizer.

#include <dlfcn.h>
#include <gtest/gtest.h>

#include <latch>
#include <thread>

#include "harness/patch.hpp"
#include "harness/random_messages.hpp"
#include "harness/target.hpp"
#include "hosts/offline/words.hpp"
#include "objects/catalogue.hpp"
#include "support/error.hpp"

namespace orz::test {
namespace {

/// A process can hold one libpd only, so CMakeLists.txt runs the two tests apart.
std::string libpd_path;

/// Calls a function of libpd, which is loaded at run time so that the build needs none.
template <class Result = void, class... Arguments>
Result libpd(const char* name, Arguments... arguments) {
  static void* const library = dlopen(libpd_path.c_str(), RTLD_NOW | RTLD_GLOBAL);
  void* function = library == nullptr ? nullptr : dlsym(library, Text("libpd_", name).c_str());
  if (function == nullptr) {
    fail(dlerror());
  }
  return reinterpret_cast<Result (*)(Arguments...)>(function)(arguments...);
}

/// Every object, all hearing the input and heard at the output. Each receives under its name.
std::string suite_patch(const ExampleFiles& files) {
  Patch patch;
  const int input = patch.object("adc~ 1");
  const int output = patch.object("dac~ 1");
  patch.object("array define table 100");
  for (const Declaration* declaration : all_declarations()) {
    const int object =
        patch.object(Text(declaration->name, files.flags_for(*declaration, "-")).str());
    patch.chain({patch.object(Text("r to-", declaration->name).str()), object});
    if (declaration->has_signals) {
      patch.chain({input, object, output});
    }
  }
  return patch.text();
}

/// For the thread that makes it.
class PdInstance {
 public:
  PdInstance(void* instance, const ExampleFiles& files) : files_(files) {
    libpd("set_instance", instance);
    libpd("add_to_search_path", built_path("orz").c_str());
    libpd<int>("init_audio", 1, 1, 48000);
    send("pd", "dsp 1");
  }

  void open() { patch_ = libpd<void*>("openfile", "suite.pd", files_.folder().path().c_str()); }
  void close() { libpd("closefile", patch_); }

  static void send(const std::string& receiver, const std::string& message) {
    const Words words(message);
    const std::vector<Atom> atoms = words.atoms();
    libpd<int>("start_message", static_cast<int>(atoms.size()));
    for (const Atom& atom : Atoms(atoms).subspan(1)) {
      if (atom.is_number()) {
        libpd("add_float", static_cast<float>(atom.number()));
      } else {
        libpd("add_symbol", atom.word());
      }
    }
    libpd<int>("finish_message", receiver.c_str(), atoms.front().word());
  }

  static Signal play(const Signal& input) {
    Signal output(input.size());
    libpd<int>("process_float", static_cast<int>(input.size() / 64), input.data(), output.data());
    return output;
  }

  /// The same every time.
  Signal play_plain() {
    open();
    send("to-orz_hrtf~", "circle 3");
    Signal output = play(noise(8192));
    close();
    return output;
  }

  /// Loads files and deletes the objects meanwhile.
  Signal play_wild(unsigned seed) {
    open();
    Signal output;
    for (const Declaration* declaration : all_declarations()) {
      RandomMessages messages(*declaration, files_, seed);
      for (int count = 0; count < 40; ++count) {
        send(Text("to-", declaration->name).str(), messages.next());
        const Signal block = play(noise(64));
        output.insert(output.end(), block.begin(), block.end());
      }
    }
    close();
    return output;
  }

 private:
  const ExampleFiles& files_;
  void* patch_ = nullptr;
};

std::atomic<int> failed_boxes = 0;

void watch_console(const char* text) {
  const bool is_failure = std::string_view(text).find("couldn't create") != std::string_view::npos;
  failed_boxes.fetch_add(is_failure ? 1 : 0, std::memory_order_relaxed);
}

TEST(CurrentLibpd, PlaysEveryObject) {
  libpd_path = current_pd_path(ORZ_LIBPD).value_or("");
  if (libpd_path.empty()) {
    GTEST_SKIP() << "no current libpd: see scripts/current-pd";
  }
  const ExampleFiles files;
  files.folder().write("suite.pd", suite_patch(files));
  libpd<int>("init");
  libpd("set_printhook", watch_console);
  PdInstance pd(libpd<void*>("main_instance"), files);
  const Signal before = pd.play_plain();
  EXPECT_GT(level_db(before), -40);
  EXPECT_TRUE(is_finite(pd.play_wild(1)));
  EXPECT_TRUE(pd.play_plain() == before);
  EXPECT_EQ(failed_boxes, 0);
}

TEST(PdInstances, TwoThreadsPlayWhatOnePlaysAlone) {
  libpd_path = variable("LIBPD").value_or(source_path("build/libpd/libpd.so"));
  if (!std::filesystem::exists(libpd_path)) {
    GTEST_SKIP() << "no libpd with several instances: see scripts/current-pd";
  }
  const ExampleFiles files;
  files.folder().write("suite.pd", suite_patch(files));
  libpd<int>("init");
  const std::array instances = {libpd<void*>("new_instance"), libpd<void*>("new_instance")};
  ASSERT_NE(instances[1], nullptr) << "this libpd was built without PDINSTANCE";
  for (void* instance : instances) {
    libpd("set_instance", instance);
    libpd("set_printhook", watch_console);
  }
  const Signal alone = PdInstance(instances[0], files).play_plain();
  ASSERT_GT(level_db(alone), -40);

  std::latch start(2);
  const auto perform = [&](unsigned index) {
    PdInstance pd(instances[index], files);
    start.arrive_and_wait();
    for (unsigned round = 0; round < 6; ++round) {
      EXPECT_TRUE(is_finite(pd.play_wild(2 * round + index)));
      EXPECT_TRUE(pd.play_plain() == alone);
    }
  };
  {
    const std::jthread first(perform, 0);
    const std::jthread second(perform, 1);
  }
  EXPECT_EQ(failed_boxes, 0);
}

}  // namespace
}  // namespace orz::test
