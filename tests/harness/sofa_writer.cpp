#include "harness/measured_head.hpp"
#include "support/error.hpp"

#ifdef ORZ_HAS_NETCDF
#include <netcdf.h>

namespace orz::test {
namespace {

class NetcdfWriter {
 public:
  explicit NetcdfWriter(const std::string& path) {
    check(nc_create(path.c_str(), NC_NETCDF4, &file_));
  }
  ~NetcdfWriter() { nc_close(file_); }

  void dimension(char name, std::size_t size) {
    check(nc_def_dim(file_, std::string(1, name).c_str(), size, &dimensions_[name]));
  }

  void attribute(int variable, const char* name, std::string_view text) const {
    check(nc_put_att_text(file_, variable, name, text.size(), text.data()));
  }

  void variable(const char* name, std::string_view shape, const std::vector<double>& values,
                std::string_view type = "") {
    std::vector<int> dimensions;
    for (const char letter : shape) {
      dimensions.push_back(dimensions_.at(letter));
    }
    int id = 0;
    check(
        nc_def_var(file_, name, NC_DOUBLE, static_cast<int>(shape.size()), dimensions.data(), &id));
    if (!type.empty()) {
      attribute(id, "Type", type);
    }
    // With none, it takes no room on the disk.
    check(values.empty() ? NC_NOERR : nc_put_var_double(file_, id, values.data()));
  }

 private:
  static void check(int status) {
    if (status != NC_NOERR) {
      fail("netCDF: ", nc_strerror(status));
    }
  }

  int file_ = 0;
  std::map<char, int> dimensions_;
};

}  // namespace

void write_sofa(const std::string& path, const MeasuredHead& head, const SofaForm& form) {
  std::vector<double> positions;
  std::vector<double> samples;
  for (std::size_t index = 0; index < head.positions.size(); ++index) {
    const auto [azimuth_deg, elevation_deg, distance_m] = head.positions[index];
    const Vec3 row = form.is_cartesian ? distance_m * direction_of(azimuth_deg, elevation_deg)
                                       : Vec3{azimuth_deg, elevation_deg, distance_m};
    positions.insert(positions.end(), {row.x, row.y, row.z});
    for (const Signal& response : head.directions[index]) {
      samples.insert(samples.end(), response.begin(), response.end());
    }
  }
  write_sofa(
      path, {{'R', 2}, {'E', 1}, {'N', head.directions[0][0].size()}, {'M', head.positions.size()}},
      {{"ListenerPosition", "IC", {0, 0, 0}, "cartesian"},
       {"ListenerView", "IC", {1, 0, 0}, "cartesian"},
       {"ListenerUp", "IC", {0, 0, 1}},
       {"SourcePosition", "MC", positions, form.is_cartesian ? "cartesian" : "spherical"},
       {"Data.IR", "MRN", samples},
       {"Data.SamplingRate", "I", {head.rate_hz}},
       {"Data.Delay", form.delays.size() == 2 ? "IR" : "MR", form.delays}});
}

void write_sofa(const std::string& path, const std::map<char, std::size_t>& sizes,
                const std::vector<SofaVariable>& variables) {
  NetcdfWriter file(path);
  // With more than eight attributes HDF5 stores them in the way that read_head needs.
  for (const char* name : {"Title", "License", "Organization", "Comment", "History", "Origin"}) {
    file.attribute(NC_GLOBAL, name, "test");
  }
  file.attribute(NC_GLOBAL, "Conventions", "SOFA");
  file.attribute(NC_GLOBAL, "SOFAConventions", "SimpleFreeFieldHRIR");
  file.attribute(NC_GLOBAL, "DataType", "FIR");
  file.dimension('I', 1);
  file.dimension('C', 3);
  for (const auto& [letter, size] : sizes) {
    file.dimension(letter, size);
  }
  for (const auto& [name, dimensions, values, type] : variables) {
    file.variable(name, dimensions, values, type);
  }
}

}  // namespace orz::test
#endif
