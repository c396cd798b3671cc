// DE/rand/1/bin in pagmo. Arguments: problem, evaluations, then for C10 the shift and the rotation's rows.
// Prints nanoseconds per evaluation, then the best point.
#include <chrono>
#include <cmath>
#include <cstdio>
#include <string>

#include <pagmo/algorithms/de.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <pagmo/problems/cec2006.hpp>
#include <pagmo/problems/unconstrain.hpp>

using pagmo::vector_double;

struct C10 {
  vector_double constants;
  static constexpr int size = 30;

  vector_double fitness(const vector_double &x) const {
    double z[size], y[size] = {}, objective = 0, equality = 0;
    for (int i = 0; i < size; i++) z[i] = x[i] - constants[i];
    for (int i = 0; i < size; i++)
      for (int j = 0; j < size; j++) y[j] += z[i] * constants[size + i * size + j];
    for (int i = 0; i + 1 < size; i++) {
      const double valley = (z[i] + 1) * (z[i] + 1) - (z[i + 1] + 1);
      objective += 100 * valley * valley + z[i] * z[i];
    }
    for (double value : y) equality += value * std::sin(std::sqrt(std::abs(value)));
    return {objective, equality};
  }
  vector_double::size_type get_nec() const { return 1; }
  std::pair<vector_double, vector_double> get_bounds() const {
    return {vector_double(size, -500), vector_double(size, 500)};
  }
};

int main(int argc, char **argv) {
  const std::string name = argv[1];
  const unsigned populationSize = 100, generations = std::stoul(argv[2]) / populationSize - 1;
  C10 rotated;
  for (int i = 3; i < argc; i++) rotated.constants.push_back(std::stod(argv[i]));
  pagmo::problem constrained = name == "g07"   ? pagmo::problem{pagmo::cec2006{7}}
                               : name == "g09" ? pagmo::problem{pagmo::cec2006{9}}
                                               : pagmo::problem{rotated};
  // Heavy enough weights to make the penalised optimum a feasible one.
  pagmo::problem weighted{pagmo::unconstrain{constrained, "weighted", vector_double(constrained.get_nc(), 1000)}};

  const unsigned randOneBin = 7;
  const auto start = std::chrono::steady_clock::now();
  const auto evolved = pagmo::de{generations, 0.5, 0.5, randOneBin, 0, 0, 1}.evolve(pagmo::population{weighted, populationSize, 1});
  const std::chrono::duration<double, std::nano> elapsed = std::chrono::steady_clock::now() - start;

  std::printf("%f", elapsed.count() / evolved.get_problem().get_fevals());
  for (double value : evolved.champion_x()) std::printf(" %.17g", value);
}
