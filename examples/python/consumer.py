#!/usr/bin/env python3
"""Keeps a market's slices current, a whole cycle at a time, and prints a caplet vol whenever it moves.

Needs confluent_kafka (Debian: python3-confluent-kafka), and a service that publishes JSON.
"""
import argparse
import json
import sys

from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaError, KafkaException, TopicPartition


def snapshots(servers, market):
    """Yields the slices by key: once after the catch-up, and then after each cycle."""
    consumer = Consumer({"bootstrap.servers": servers, "group.id": "unused", "enable.auto.commit": False,
                         "isolation.level": "read_committed", "enable.partition.eof": True})
    topic = f"smilefeed.surfaces.{market}"
    slices, versions, open_cycles, caught_up = {}, {}, {}, False

    def close(lane):
        for key, value in open_cycles.pop(lane)[1].items():
            if value is None:
                slices.pop(key, None)
            else:
                slices[key] = json.loads(value)

    try:
        if consumer.list_topics(topic, timeout=15).topics[topic].error:
            raise KafkaException(f"no service has published {topic}")
        consumer.assign([TopicPartition(topic, 0, OFFSET_BEGINNING)])
        while True:
            record = consumer.poll(1)
            if record is None:
                continue
            if record.error():
                if record.error().code() != KafkaError._PARTITION_EOF:
                    raise KafkaException(record.error())
                if not caught_up:
                    caught_up = True
                    yield slices
                continue
            headers, key = dict(record.headers()), record.key().decode()
            lane, version = headers["lane"], int(headers["version"])
            if version < versions.get(key, version):
                continue  # from a service that has lost the market
            versions[key] = version
            if lane in open_cycles and open_cycles[lane][0] < version:
                close(lane)  # the next cycle closes an incomplete one
            open_cycles.setdefault(lane, (version, {}))[1][key] = record.value()
            if int(headers["remaining"]) == 0:
                close(lane)
                if caught_up:
                    yield slices
    finally:
        consumer.close()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("servers", nargs="?", default="localhost:9092")
    parser.add_argument("market", nargs="?", default="EUR")
    parser.add_argument("key", nargs="?", default="caplet/EUR-EURIBOR-6M/0.02")
    parser.add_argument("--once", action="store_true", help="stop after the first vol")
    args = parser.parse_args()
    last = None
    for slices in snapshots(args.servers, args.market):
        strip = slices.get(args.key)
        if strip is None or strip is last:
            continue
        last, table = strip, strip["table"]
        vol = f"vol {table['vol'][-1]} on {table['fixingDate'][-1]}" if table else "no vol"
        print(args.key, "version", strip["version"], strip["status"], vol, *strip["notes"], flush=True)
        if args.once and table:
            return


if __name__ == "__main__":
    try:
        main()
    except KafkaException as error:
        sys.exit(f"consumer.py: {error}")
    except KeyboardInterrupt:
        pass
