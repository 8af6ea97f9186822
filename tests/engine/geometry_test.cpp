#include <gtest/gtest.h>

#include <random>

#include "geometry/listener.hpp"
#include "geometry/smoothed_direction.hpp"
#include "geometry/source_path.hpp"
#include "geometry/sphere_mesh.hpp"
#include "support/error.hpp"

namespace orz::test {
namespace {

std::vector<Vec3> random_directions(std::size_t count, unsigned seed) {
  std::mt19937 random(seed);
  std::normal_distribution<double> normal;
  std::vector<Vec3> directions(count);
  for (Vec3& direction : directions) {
    direction = normalized({normal(random), normal(random), normal(random)});
  }
  return directions;
}

SphereMesh mesh_of(const std::vector<Vec3>& directions) {
  return {directions, triangulate_sphere(directions)};
}

TEST(Rotation, MatchesTheTableInTheManual) {
  struct Row {
    YawPitchRoll angles;
    Quat quat;
    Spherical front;
    Spherical left;
  };
  for (const Row& row : std::vector<Row>{
           {{90, 0, 0}, {.7071, 0, 0, .7071}, {-90, 0}, {0, 0}},
           {{0, 30, 0}, {.9659, 0, -.2588, 0}, {0, -30}, {90, 0}},
           {{0, 0, 30}, {.9659, .2588, 0, 0}, {0, 0}, {90, -30}},
           {{40, 20, -10}, {.9271, -.0215, -.1919, .3213}, {-39.22, -21.69}, {52.69, -4.79}}}) {
    for (const Quat& orientation : {to_quat(row.angles), unit_quat(row.quat).value_or(Quat())}) {
      for (const auto& [source, heard] :
           {std::pair(kFront, row.front), std::pair(kLeft, row.left)}) {
        const Vec3 seen = Pose{orientation, {}}.to_head(source);
        EXPECT_NEAR(azimuth_deg_of(seen), heard.azimuth_deg, 0.02);
        EXPECT_NEAR(elevation_deg_of(seen), heard.elevation_deg, 0.02);
      }
    }
  }
}

TEST(Rotation, SurvivesARoundTripThroughAngles) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> angle_deg(-400, 400);
  for (int trial = 0; trial < 500; ++trial) {
    const double pitch_deg = trial < 20 ? 90 - 180 * (trial % 2) : angle_deg(random);
    const Quat rotation = to_quat({angle_deg(random), pitch_deg, angle_deg(random)});
    const Quat again = to_quat(to_angles(rotation));
    for (const Vec3& axis : {kFront, kLeft}) {
      ASSERT_LT(angle_between_deg(rotate(rotation, axis), rotate(again, axis)), 1e-4);
    }
  }
}

TEST(Angles, WrapAtAnySize) {
  EXPECT_EQ(wrapped_deg(190), -170);
  EXPECT_EQ(wrapped_deg(-530), -170);
  EXPECT_EQ(wrapped_deg(36030), 30);
  EXPECT_LE(std::abs(wrapped_deg(3e38)), 180);
}

TEST(SphereMesh, BlendsPointAtTheDirectionAskedFor) {
  std::vector<Vec3> ring = {kUp, -1 * kUp};
  for (int azimuth_deg = 0; azimuth_deg < 360; ++azimuth_deg) {
    ring.push_back(direction_of(azimuth_deg, 0));
  }
  for (const auto& corners : {random_directions(30, 1), random_directions(1000, 2), ring}) {
    const SphereMesh mesh = mesh_of(corners);
    std::vector<Vec3> queries = random_directions(500, 3);
    queries.insert(queries.end(), corners.begin(), corners.end());
    Blend blend;
    for (const Vec3& query : queries) {
      mesh.follow(query, blend);
      Vec3 sum;
      for (std::size_t corner = 0; corner < 3; ++corner) {
        ASSERT_GE(blend.weights[corner], 0);
        sum = sum + blend.weights[corner] * corners[blend.corners[corner]];
      }
      ASSERT_NEAR(blend.weights[0] + blend.weights[1] + blend.weights[2], 1, 1e-6);
      ASSERT_LT(angle_between_deg(sum, query), 1e-4);
    }
  }
}

TEST(SphereMesh, FindsTheNearestCorner) {
  const std::vector<Vec3> corners = random_directions(300, 4);
  const SphereMesh mesh = mesh_of(corners);
  for (const Vec3& query : random_directions(500, 5)) {
    const auto nearest = std::max_element(corners.begin(), corners.end(), [&](auto& a, auto& b) {
      return dot(a, query) < dot(b, query);
    });
    ASSERT_EQ(mesh.nearest(query), nearest - corners.begin());
  }
}

TEST(SphereMesh, LooksAtAsFewTrianglesInALargeSetAsInASmallOne) {
  for (const std::size_t count : {100, 10000}) {
    const SphereMesh mesh = mesh_of(random_directions(count, 6));
    std::size_t steps = 0;
    for (const Vec3& query : random_directions(1000, 7)) {
      steps += mesh.steps_to(query);
    }
    EXPECT_LT(steps, 2000U) << count;
  }
}

TEST(SphereMesh, RefusesTrianglesThatLeaveAGap) {
  const std::vector<Vec3> corners = random_directions(30, 1);
  std::vector<Triangle> triangles = triangulate_sphere(corners);
  triangles.back() = triangles.front();
  EXPECT_THROW(SphereMesh(corners, triangles), Error);
  triangles.back() = {0, 1, 30};
  EXPECT_THROW(SphereMesh(corners, triangles), Error);
}

TEST(SmoothedDirection, ReachesAnyTargetInSmallStepsOnTheSphere) {
  std::vector<Vec3> targets = {-1 * kFront, kUp, -1 * kUp};
  const std::vector<Vec3> others = random_directions(50, 8);
  targets.insert(targets.end(), others.begin(), others.end());
  SmoothedDirection direction;
  for (const Vec3& target : targets) {
    for (int step = 0; step < 200; ++step) {
      const Vec3 before = direction.value();
      direction.follow(target, 0.17);
      ASSERT_NEAR(length(direction.value()), 1, 1e-4);
      ASSERT_LT(angle_between_deg(before, direction.value()), 14);
    }
    ASSERT_EQ(direction.value(), target);
  }
}

TEST(SmoothedDirection, StaysOnTheSphereWhenItsTargetWhirls) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> steps_deg(0, 360);
  for (int trial = 0; trial < 300; ++trial) {
    const double step_deg = trial % 2 == 0 ? steps_deg(random) : 179.5 + steps_deg(random) / 360;
    SmoothedDirection direction;
    for (int step = 0; step < 2000; ++step) {
      direction.follow(direction_of(step * step_deg, 0), 0.18);
      ASSERT_NEAR(length(direction.value()), 1, 1e-4) << step_deg << " degrees a step";
    }
  }
}

TEST(SourcePath, FollowsItsTrajectories) {
  SourcePath path;
  path.circle(-0.25);
  path.set_elevation(10);
  path.advance(0.5);
  EXPECT_NEAR(path.position().azimuth_deg, -45, 1e-9);

  path.arc(0, 720, 2);
  path.advance(1.25);
  EXPECT_NEAR(path.position().azimuth_deg, 90, 1e-9);
  path.advance(5);
  EXPECT_FALSE(path.is_moving());
  EXPECT_NEAR(path.position().azimuth_deg, 0, 1e-9);

  path.set_point({4, 1, 0});
  path.line({90, 0, 1}, 1);
  path.advance(0.25);
  EXPECT_LT(length(path.point_m() - Vec3{3, 1, 0}), 1e-9);
  path.set_distance(2);
  EXPECT_FALSE(path.is_moving());
}

}  // namespace
}  // namespace orz::test
