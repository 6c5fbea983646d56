package org.dpadmm.cli;

/** One labelled line of the summary or the report. */
record Fact(String label, String value) {}
