#include "models/jobs/job_file.h"

#include "tests/support/support.h"

namespace coverproof::testing {

static std::vector<Rational> jobs_in(const std::string& bytes, const JobFileOptions& options = {},
                                     std::vector<std::string>* notes = nullptr) {
  std::vector<Rational> jobs;
  std::size_t read = 0;
  const auto block = [&] {
    return bytes.substr(std::exchange(read, std::min(bytes.size(), read + 50'000)), 50'000);
  };
  const std::vector<std::string> noted =
      read_jobs("jobs", block, options, [&](const Rational& size, int) { jobs.push_back(size); });
  if (notes != nullptr) *notes = noted;
  return jobs;
}

TEST_CASE("job files are read as people save them") {
  const std::string bytes =
      GENERATE(as<std::string>(), "1.5\n2\n1/4", "3/2 2\t0.25\n", "15e-1 2\n\n.25\n",
               "\xEF\xBB\xBFsize\r\n1.5\r\n2\r\n0.25\r\n", "Jobs of week 12\n1.5\n2\n0.25",
               "# a comment\n1.5 # another\n2\n0.25", "id,size\n1,1.5\n,\n2,2\n3,0.25\n",
               "My jobs,,\nid,size,note\n1,1.5,\"a, b\"\n2,2,\"two\nlines\"\n3,\"0.25\"",
               "id;Size\n1;1,5\n2;2\n3;0,25", "sep=;\n1,5;\n2;\n0,25;", "id\tsize\na\t1,5\nb\t2\nc\t0,25",
               "\"1,5\"\n\"2\"\n\"0,25\"", "1.5, 2, 0.25\n", "id size\n1 1.5\n2 2\n3 0.25",
               "#,size\n1,1.5\n2,2\n3,0.25", "size,note\n1.5,a\tb &amp; c\n2,\n0.25,d");
  INFO(bytes);
  CHECK(jobs_in(bytes) == numbers("3/2 2 1/4"));
}

TEST_CASE("options settle what a job file leaves open") {
  CHECK(jobs_in("id,time\n1,5\n2,7", {.column = "Time"}) == numbers("5 7"));
  CHECK(jobs_in("a,5\nb,7", {.column = "2"}) == numbers("5 7"));
  CHECK(jobs_in("1,5\n2,5", {.decimal = DecimalMark::comma}) == numbers("3/2 5/2"));
  CHECK(jobs_in("1,5", {.decimal = DecimalMark::point}) == numbers("1 5"));
  CHECK_THROWS_WITH(jobs_in("id,time\n1,5", {.column = "size"}), Contains("the columns are 'id', 'time'"));
}

TEST_CASE("a bad or ambiguous job file is refused with its line and cause") {
  const auto [bytes, cause] = GENERATE(table<std::string, std::string>({
      {"1\n-2\n", "jobs:2:1: error: the size '-2' is negative"},
      {"1 2 x3\n", "jobs:1:5: error: 'x3' is not a number"},
      {"1O\n2\n", "jobs:1:1: error: '1O' is not a number"},
      {"NaN\n2\n", "jobs:1:1: error: 'NaN' is not a number"},
      {"1\n#N/A\n", "jobs:2:1: error: '#N/A' is not a number"},
      {"1\n1/0\n", "division by zero"},
      {"1,5\n2,5\n", "jobs:1:1: error: the file is ambiguous"},
      {"1\n2,5\n", "jobs:2:1: error: '2,5' is ambiguous"},
      {"1.5,2\n2.5,3\n", "no header; choose one with --column"},
      {"id,time\n1,5\n", "choose one of the columns"},
      {"size;id\n1,5;a\n1.000;b\n", "jobs:3:1: error: '1.000' is ambiguous"},
      {"size\n\"1,000\"\n", "is ambiguous"},
      {"id,size\n1,2\n3,\n", "jobs:3:3: error: the row has no size"},
      {"id,size\n1,2\n3,4,5\n", "jobs:3:5: error: the row has 3 fields"},
      {"1\n\"2\n3\n", "jobs:2:1: error: a quote is opened"},
      {"1\u00A0000\n", "is not a number"},
      {"size\n", "no sizes follow"},
      {"id,size\n1,2\nTotal,2\n", "jobs:3:1: error: this row is ambiguous"},
      {"", "holds no jobs"},
  }));
  CHECK_THROWS_WITH(jobs_in(bytes), Contains(cause));
}

TEST_CASE("a skipped title is reported") {
  std::vector<std::string> notes;
  jobs_in("oops\n1\n", {}, &notes);
  CHECK(notes == std::vector<std::string>{"Line 1 of jobs, 'oops', was read as a header."});
}

TEST_CASE("a line of any length is streamed (slow)") {
  std::string line;
  for (int job = 0; job < 500'000; ++job) line += "12345 ";
  CHECK(total(jobs_in(line)) == std::int64_t{12345} * 500'000);
}

}  // namespace coverproof::testing
