#pragma once

#include <map>
#include <string>
#include <vector>

#include "geometry/source_path.hpp"
#include "harness/measures.hpp"

namespace orz::test {

/// A SOFA file's untouched responses, read with no help from the product: the truth to test
/// against.
struct MeasuredHead : Responses {
  std::vector<Spherical> positions;

  /// Of the measured direction nearest to this one.
  const EarPair& at(double azimuth_deg, double elevation_deg = 0) const;

  /// The directions whose index `keeps(index)`.
  template <class Keeps>
  MeasuredHead only(const Keeps& keeps) const {
    MeasuredHead kept{{rate_hz, {}}, {}};
    for (std::size_t index = 0; index < positions.size(); ++index) {
      if (keeps(index)) {
        kept.positions.push_back(positions[index]);
        kept.directions.push_back(directions[index]);
      }
    }
    return kept;
  }
};

/// Data.Delay is applied to the responses.
MeasuredHead read_head(const std::string& sofa_path);

struct SofaForm {
  bool is_cartesian = false;
  /// Data.Delay in samples: two values, or two for each direction.
  std::vector<double> delays = {0, 0};
};

/// Writes a SimpleFreeFieldHRIR file through netCDF, which only Debian's builds have: they define
/// ORZ_HAS_NETCDF.
void write_sofa(const std::string& path, const MeasuredHead& head, const SofaForm& form = {});

struct SofaVariable {
  const char* name;
  std::string_view dimensions;  ///< A letter for each.
  std::vector<double> values;
  std::string_view type = {};
};

/// The same for any variables. The dimensions I and C need no size.
void write_sofa(const std::string& path, const std::map<char, std::size_t>& sizes,
                const std::vector<SofaVariable>& variables);

}  // namespace orz::test
