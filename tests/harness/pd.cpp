#include "harness/pd.hpp"

#include <algorithm>
#include <sstream>
#include <stdexcept>
#include <utility>

#include "harness/patch.hpp"
#include "harness/process.hpp"
#include "support/sound_file.hpp"
#include "support/text.hpp"

namespace orz::test {
namespace {

std::string array_names(const char* prefix, std::size_t count) {
  std::string names;
  for (std::size_t index = 0; index < count; ++index) {
    names += Text(" ", prefix, index).view();
  }
  return names;
}

/// Playing and recording happen inside the reblocked subpatch, so that it adds no delay.
Patch stage_of(const PdRun& run) {
  Patch stage;
  const int object = stage.object(run.box);
  const int start = stage.object("r start");
  stage.chain({stage.object("r running"), stage.object(Text("switch~ ", run.block_frames).str())});
  std::vector<int> inlets = {0};
  for (const Cue& cue : run.cues) {
    if (std::find(inlets.begin(), inlets.end(), cue.inlet) == inlets.end()) {
      inlets.push_back(cue.inlet);
    }
  }
  for (const int inlet : inlets) {
    stage.connect(stage.object(Text("r inlet", inlet).str()), 0, object, inlet);
  }
  for (int input = 0; input < std::ssize(run.inputs); ++input) {
    stage.object(Text("array define in", input).str());
    const int player = stage.object(Text("tabplay~ in", input).str());
    stage.chain({start, player});
    stage.connect(player, 0, object, input);
  }
  const auto outputs = static_cast<int>(run.outputs);
  for (int output = 0; output < outputs; ++output) {
    stage.object(Text("array define out", output, " ", run.inputs[0].size()).str());
    const int recorder = stage.object(Text("tabwrite~ out", output).str());
    stage.chain({start, recorder});
    stage.connect(object, output, recorder, 0);
  }
  if (run.has_reply_outlet) {
    stage.connect(object, outputs, stage.object("s replies"), 0);
  }
  return stage;
}

/// Scores for [qlist]. A new one begins after each load that is waited for.
std::vector<std::string> scores_of(const PdRun& run) {
  std::vector<Cue> cues = run.cues;
  std::stable_sort(cues.begin(), cues.end(),
                   [](const Cue& a, const Cue& b) { return a.frame < b.frame; });
  cues.push_back({run.inputs[0].size() + 2 * run.block_frames + 128, ""});
  std::vector<std::ostringstream> scores(1);
  std::size_t frame = 0;
  bool has_started = false;
  for (const Cue& cue : cues) {
    // Half a frame late, so that rounding cannot move a cue into the block before.
    const double late_frames = has_started ? 0 : 0.5;
    if (cue.frame > 0 && !std::exchange(has_started, true)) {
      scores.back() << "start bang;\nrunning 1;\npd dsp 1;\n";
    }
    if (cue.frame > frame) {
      scores.back().precision(9);
      scores.back() << (static_cast<double>(cue.frame - frame) + late_frames) * 1000 / run.rate_hz
                    << " ";
      frame = cue.frame;
    }
    if (cue.message.empty()) {
      scores.back() << "finish bang;\n";
    } else if (cue.awaits_load) {
      scores.back() << "running 0;\nawaiting 1;\ninlet0 " << cue.message << ";\n";
      scores.emplace_back() << "awaiting 0;\nrunning " << has_started << ";\n";
    } else {
      scores.back() << "inlet" << cue.inlet << " " << cue.message << ";\n";
    }
  }
  std::vector<std::string> texts;
  std::transform(scores.begin(), scores.end(), std::back_inserter(texts),
                 [](const auto& score) { return score.str(); });
  return texts;
}

Patch conductor_of(const PdRun& run) {
  Patch patch;
  patch.subpatch(stage_of(run));
  const int soundfiler = patch.object("soundfiler");
  const int loadbang = patch.object("loadbang");
  const int next_score = patch.object("delay 0");
  patch.chain(
      {loadbang,
       patch.message("read -resize -maxsize 1e9 in.wav" + array_names("in", run.inputs.size())),
       soundfiler});
  patch.chain({loadbang, next_score});

  const int count = patch.object("f");
  const int increment = patch.object("+ 1");
  patch.chain({next_score, count, increment});
  patch.connect(increment, 0, count, 1);
  patch.chain({count, patch.object("makefilename score%d.txt"), patch.message("read $1, bang"),
               patch.object("qlist")});

  const int replies = patch.object("r replies");
  const int route = patch.object("route loaded error");
  const int gate = patch.object("spigot");
  const int to_bang = patch.object("t b");
  patch.chain({replies, patch.object("print REPLY")});
  patch.chain({replies, route, to_bang, gate, next_score});
  patch.connect(route, 1, to_bang, 0);
  patch.connect(patch.object("r awaiting"), 0, gate, 1);

  const int finish = patch.object("t b b");
  patch.chain({patch.object("r finish"), finish, patch.message("; pd quit")});
  if (run.outputs > 0) {
    const int write = patch.message("write -bytes 4 out.wav" + array_names("out", run.outputs));
    patch.connect(finish, 1, write, 0);
    patch.chain({write, soundfiler});
  }
  return patch;
}

}  // namespace

std::vector<std::string> replies_in(const std::string& console) {
  constexpr std::string_view kPrefix = "REPLY: ";
  std::vector<std::string> replies;
  std::istringstream lines(console);
  for (std::string line; std::getline(lines, line);) {
    if (line.starts_with(kPrefix)) {
      std::erase(line, '\\');
      replies.emplace_back(trimmed(line.substr(kPrefix.size())));
    }
  }
  return replies;
}

PdResult run_in_pd(const PdRun& run) {
  const Scratch scratch;
  Signals inputs = run.inputs;
  for (Signal& input : inputs) {
    input.resize(inputs[0].size());
  }
  write_sound(scratch.path("in.wav"), {run.rate_hz, inputs});
  const std::vector<std::string> scores = scores_of(run);
  for (std::size_t index = 0; index < scores.size(); ++index) {
    scratch.write(Text("score", index, ".txt").str(), scores[index]);
  }
  const std::string patch = scratch.write("test.pd", conductor_of(run).text());
  const Finished pd = Process(pd_command(patch, run.rate_hz)).finish();
  if (pd.status != 0 || pd.output.find("couldn't create") != std::string::npos ||
      pd.output.find("connection failed") != std::string::npos) {
    throw std::runtime_error("Pd ended with " + std::to_string(pd.status) + ":\n" + pd.output);
  }
  return {run.outputs > 0 ? SoundReader(scratch.path("out.wav")).read_all().channels : Signals(),
          replies_in(pd.output), pd.output};
}

}  // namespace orz::test
