package org.dpadmm.cli;

import java.nio.file.Path;
import java.util.List;
import org.dpadmm.Result;
import org.dpadmm.Settings;

/** A finished solve with all that the summary and the report say about it. */
record Run(
    Path input, Settings settings, Result result, double readSeconds, List<String> warnings) {}
