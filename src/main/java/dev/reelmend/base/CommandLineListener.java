package dev.reelmend.base;

/** Marks a listener whose warnings may name the command line's flags. */
public interface CommandLineListener {}
