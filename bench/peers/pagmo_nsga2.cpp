// NSGA-II in pagmo, with its defaults. Arguments: ZDT1 or DTLZ2, and evaluations.
// Prints nanoseconds of CPU time per evaluation, then the objectives of each member of the last population.
#include <cstdio>
#include <ctime>
#include <string>

#include <pagmo/algorithms/nsga2.hpp>
#include <pagmo/population.hpp>
#include <pagmo/problem.hpp>
#include <pagmo/problems/dtlz.hpp>
#include <pagmo/problems/zdt.hpp>

int main(int, char **argv) {
  const unsigned populationSize = 100, generations = std::stoul(argv[2]) / populationSize - 1;
  const pagmo::problem problem =
      std::string(argv[1]) == "ZDT1" ? pagmo::problem{pagmo::zdt{1, 30}} : pagmo::problem{pagmo::dtlz{2, 12, 3}};

  const auto start = std::clock();
  const auto evolved = pagmo::nsga2{generations}.evolve(pagmo::population{problem, populationSize, 1});
  const double seconds = double(std::clock() - start) / CLOCKS_PER_SEC;

  std::printf("%f", 1e9 * seconds / evolved.get_problem().get_fevals());
  for (const auto &objectives : evolved.get_f())
    for (double value : objectives) std::printf(" %.17g", value);
}
