"""Spark with two executors, driven from a second process, since a process has one context."""

import importlib.util
import json
import os
import random
import shutil
import subprocess
import sys

import numpy as np

import geoxl
import sqlfuncs
from tests.support import analytic, inputs, places
from tests.support.machine import ROOT, require

RADII = (0, 0.001, 300, 30_000)


def points(seed, count):
    rng = random.Random(seed)
    return [inputs.point(rng) for _ in range(count)] + [
        (90.0, 10.0 * seed),
        (5.0, 180.0 * (-1) ** seed),
    ]


def on_the_cluster():
    spark = analytic.spark_session("local-cluster[2,1,1024]")
    left, right = (
        spark.createDataFrame(
            [(n, *point, 7) for n, point in enumerate(points(seed, count) + places.UNUSABLE)],
            f"id long, {names}, Distance int",
        ).repartition(3)
        for seed, count, names in (
            (1, 200, "lat double, lon double"),
            (2, 120, "`a.b` double, lon double"),
        )
    )
    joins = [sqlfuncs.radius_join(left, right, km, right_on=("a.b", "lon")) for km in RADII]
    native = left.selectExpr(
        "geo_distance(lat, lon, 1, 2, unit => 'mi')", "geo_within(lat, lon, 1, 2, 3)"
    )
    return {
        "columns": joins[0].columns,
        "pairs": [sorted((row[0], row[4], row[8]) for row in join.collect()) for join in joins],
        "plans": [
            frame._jdf.queryExecution().executedPlan().toString() for frame in (*joins, native)
        ],
        "words": left.where("id < 200").selectExpr("geo_format_lat(lat)").orderBy("id").collect(),
        "executors": spark.sparkContext._jsc.sc().getExecutorMemoryStatus().size() - 1,
    }


def test_radius_join_and_the_functions_on_real_executors(tmp_path):
    require(shutil.which("java") and importlib.util.find_spec("pyspark"), "Spark")
    program = f"import json, {__name__} as own; print(json.dumps(own.on_the_cluster()))"
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "SPARK_WORKER_DIR": str(tmp_path)}
    said = subprocess.check_output([sys.executable, "-c", program], cwd=tmp_path, env=environment)
    found = json.loads(said.splitlines()[-1])
    assert found["executors"] == 2
    assert found["columns"] == [
        *("id", "lat", "lon", "Distance_left"),
        *("id_right", "a.b", "lon_right", "Distance_right", "distance"),
    ]
    left, right = points(1, 200), points(2, 120)
    lengths = geoxl.distance_matrix(*zip(*left, strict=True), *zip(*right, strict=True))
    for km, pairs in zip(RADII, found["pairs"], strict=True):
        assert [pair[:2] for pair in pairs] == np.argwhere(lengths <= km).tolist() != []
        assert np.allclose([pair[2] for pair in pairs], lengths[lengths <= km], rtol=0, atol=1e-9)
    for plan in found["plans"]:
        assert not any(word in plan for word in ("Cartesian", "Broadcast", "NestedLoop", "Python"))
    assert found["words"] == [[geoxl.format_lat(lat)] for lat, _ in left[:200]]
