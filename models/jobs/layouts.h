#pragma once

#include "models/jobs/scanner.h"

namespace coverproof::jobs {

/// Streams the jobs of a file whose head has been read.
using Body = std::function<void(const TakeJob&)>;

// Each reads the head of a file, far enough to know its number of machines.
Body open_list(Scanner& file);
Body open_bpplib(Scanner& file);
Body open_demand(Scanner& file);
Body open_numbered(Scanner& file);
Body open_pcmax(Scanner& file);
Body open_orlib(Scanner& file);
Body open_swf(Scanner& file);

// Each looks ahead, and says whether the file shows its layout in a way that no list could.
bool declares_pcmax(RowSource& rows);
bool declares_orlib(RowSource& rows);
bool declares_swf(RowSource& rows);

/// How many rows of comments those look past.
constexpr std::size_t head_limit = 200;

}  // namespace coverproof::jobs
