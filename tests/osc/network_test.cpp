#include <algorithm>
#include <bit>
#include <filesystem>

#include "harness/allocations.hpp"
#include "objects/catalogue.hpp"
#include "osc/loopback.hpp"
#include "osc/steering.hpp"

namespace orz::test {
namespace {

class OscNetwork : public testing::Test {
 protected:
  void transmit(const osc::Message& message) { desk_.send(osc::encode_message(message), target_); }

  bool hears(const std::string& line) {
    return eventually([&] {
      osc_.offline().instance().poll();
      return std::count(osc_.replies().begin(), osc_.replies().end(), line) > 0;
    });
  }

  /// The next `count` messages that reach the desk, as text.
  Lines answers(std::size_t count) {
    Lines lines;
    eventually([&] {
      osc_.offline().instance().poll();
      for (const osc::Message& message : desk_.receive().value_or(std::vector<osc::Message>())) {
        const std::vector<Atom> atoms(message.values().begin(), message.values().end());
        lines.push_back(
            Text(message.address.view(), " ", joined(atoms), message.text.view()).str());
      }
      return lines.size() >= count;
    });
    return lines;
  }

  osc::UdpSocket desk_{{kLoopbackHost, 0}};
  osc::Endpoint target_ = free_endpoint();
  Steering osc_{listening_flags(target_)};
};

bool is_free(const osc::Endpoint& endpoint) {
  try {
    const osc::UdpSocket socket(endpoint);
    return true;
  } catch (const std::exception&) {
    return false;
  }
}

TEST(OscPort, NoneIsOpenedUnlessAsked) {
  const auto open_files = [] {
    return std::distance(std::filesystem::directory_iterator("/dev/fd"), {});
  };
  const auto before = open_files();
  Steering unasked;
  Steering misbound(Text("-bind 127.0.0.x -port ", free_endpoint().port).str());
  misbound.offline().instance().poll();
  EXPECT_TRUE(is_one_error_with(misbound.replies(), "-bind takes"));
  EXPECT_EQ(open_files(), before);
}

TEST_F(OscNetwork, ABusyPortIsAnErrorThatLosesNothing) {
  Steering second(listening_flags(target_));
  second.offline().instance().poll();
  EXPECT_TRUE(is_one_error_with(second.replies(), Text(target_.port, " is busy").str()));
  EXPECT_TRUE(is_one_error_with(osc_.answer_to({Text("port ", desk_.local().port).str()}), "busy"));
  transmit({"/adm/obj/1/mute", {1}});
  EXPECT_TRUE(hears("source 1 mute 1"));
}

TEST_F(OscNetwork, ABusyPortIsTakenOnceItIsFree) {
  Steering second(listening_flags(target_));
  osc_.send("port 0");
  EXPECT_TRUE(eventually([&] {
    osc_.offline().instance().poll();
    transmit({"/adm/obj/1/mute", {1}});
    second.offline().process({{}, {}, 4410});
    second.offline().instance().poll();
    return !replies_named(second.replies(), "source").empty();
  }));
}

TEST_F(OscNetwork, ThePortCanBeChangedAndClosed) {
  const osc::Endpoint first = std::exchange(target_, free_endpoint());
  osc_.answer_to({"port 0", Text("port ", first.port).str(), Text("port ", target_.port).str()});
  transmit({"/adm/obj/1/mute", {1}});
  EXPECT_TRUE(hears("source 1 mute 1"));
  EXPECT_TRUE(eventually([&] { return is_free(first); }));
  EXPECT_EQ(osc_.answer_to({"port 0"}), Lines());
  osc_.offline().instance().poll();
  EXPECT_TRUE(eventually([&] { return is_free(target_); }));
}

TEST_F(OscNetwork, QueriesAreAnsweredWithTheTrueState) {
  osc_.answer_to({Text("answer ", desk_.local().port).str(), "sources 2", "dmax 4",
                  "source 2 aed 90 0 2", "source 2 name Cello 2", "source 1 aed 10 100 9"});
  transmit({"/adm/lis/ypr", {40, 20, -10}});
  transmit({"/adm/obj/2/w", {3}});
  for (const char* address : {"/adm/lis/ypr", "/adm/obj/2/xyz", "/adm/obj/*/aed", "/adm/obj/2/name",
                              "/adm/obj/2/w", "/adm/obj/1/mute", "/adm/lis/xyz"}) {
    transmit({address, {}});
  }
  EXPECT_EQ(answers(8),
            Lines({"/adm/lis/ypr 40 20 -10", "/adm/obj/2/xyz -0.5 0 0", "/adm/obj/1/aed -170 80 1",
                   "/adm/obj/2/aed 90 0 0.5", "/adm/obj/2/name Cello 2", "/adm/obj/2/w 1",
                   "/adm/obj/1/mute 0", "/adm/lis/xyz 0 0 0"}));
}

TEST_F(OscNetwork, OpentrackIsReadWithItsProfile) {
  const auto packet = std::bit_cast<std::array<char, 48>>(std::array<double, 6>{10, 20, 30, -90});
  desk_.send(packet, target_);
  EXPECT_TRUE(eventually([&] {
    osc_.offline().instance().poll();
    return is_one_error_with(osc_.replies(), "'profile opentrack'");
  }));
  osc_.send("profile opentrack");
  desk_.send(packet, target_);
  EXPECT_TRUE(hears("quat 0.707107 0 0 0.707107"));
  EXPECT_TRUE(hears("listener -0.3 0.1 0.2"));
  EXPECT_EQ(osc_.answer_to({"zero"}), Lines({"quat 1 0 0 0", "listener 0 0 0"}));
  osc_.send("unzero");
  desk_.send(std::bit_cast<std::array<char, 48>>(std::array<double, 6>{0, 0, 0, 0, 0, 20}),
             target_);
  EXPECT_TRUE(hears("quat 0.984808 -0.173648 0 0"));
}

TEST_F(OscNetwork, ASenderCanBeChosenByItsIpAddress) {
  osc_.send("tag 127.0.0.2");
  transmit({"/yaw", {10}});
  osc::UdpSocket({kLoopbackHost + 1, 0}).send(osc::encode_message({"/roll", {30}}), target_);
  EXPECT_TRUE(hears("quat 0.965926 0.258819 0 0"));
}

TEST(OscFlood, TheNewestPoseWinsAndTheAudioThreadUsesNoHeap) {
  const osc::Endpoint target = free_endpoint();
  double last_w = 0;
  int poses = 0;
  OfflinePlayer player(declaration_named("orz_osc"), Words(listening_flags(target)), 44100, 64,
                       [&](Outlet /*outlet*/, std::string_view selector, Atoms atoms) {
                         if (selector == "quat") {
                           last_w = std::abs(atoms[0].number());
                           ++poses;
                         }
                       });
  std::size_t heap_uses = 0;
  int polls = 0;
  const auto poll = [&] {
    heap_uses += heap_calls_during([&] { player.instance().poll(); });
    ++polls;
  };
  flood(target, 10000, flood_packet, poll);
  flood(target, 5000, flood_packet, [] {});  // As if Pd had stalled.

  // Like any tracker it repeats itself, for a starved machine may drop a packet.
  const osc::UdpSocket tracker({kLoopbackHost, 0});
  EXPECT_TRUE(eventually([&] {
    tracker.send(osc::encode_message({"/adm/lis/ypr", {120, 0, 0}}), target);
    poll();
    return std::abs(last_w - 0.5) < 1e-6;
  }));
  EXPECT_LE(poses, polls);
  EXPECT_EQ(heap_uses, 0);
}

}  // namespace
}  // namespace orz::test
