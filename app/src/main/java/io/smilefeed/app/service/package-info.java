/** The running service: lanes, their wiring to Kafka, and the run command. */
@NullMarked
package io.smilefeed.app.service;

import org.jspecify.annotations.NullMarked;
