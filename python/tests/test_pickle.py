import multiprocessing
import pickle
import shutil
import subprocess
import sys

import joblib
import networkx as nx
import pytest
import sensorcover as sc
from distributed import Client, LocalCluster


def through_pickle(value):
    return pickle.loads(pickle.dumps(value))


def study():
    return [sc.Instance.from_graph(nx.grid_2d_graph(2, length), duration=0.1) for length in range(1, 6)]


def check(solutions):
    for instance, solution in zip(study(), solutions, strict=True):
        assert solution.instance == instance
        assert sc.verify(instance, solution.certificate).is_optimal
        assert sc.evaluate(instance, solution.schedule) == solution.lower > 0
        assert all(type(node) is tuple for node in solution.schedule)


def test_a_study_spreads_over_processes():
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        check(pool.map(sc.solve, study()))


def test_a_study_spreads_with_joblib():
    check(joblib.Parallel(n_jobs=2)(joblib.delayed(sc.solve)(instance, threads=1) for instance in study()))


def test_a_study_spreads_over_a_dask_cluster():
    local = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"},
    }
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster, Client(cluster) as client:
        check(client.gather(client.map(sc.solve, study(), threads=1)))
        with pytest.raises(sc.InputError, match=r"^row 0: "):
            client.submit(sc.Instance.from_matrix, [[1]], [-1]).result()


def test_a_certificate_takes_its_proof_file_along(root, tmp_path):
    folder = shutil.copytree(root / "certificates" / "graphs", tmp_path / "graphs")
    instance = sc.read(folder / "queens-9.json")
    packed = pickle.dumps(sc.Certificate.load(folder / "queens-9.certificate.json"))
    shutil.rmtree(folder)
    assert sc.verify(instance, pickle.loads(packed)) == sc.Verdict(15, 15, False)


def test_every_result_pickles(root, figure1):
    gadget = sc.read(root / "certificates" / "gadgets" / "pipe.json")
    results = [
        figure1.requiring(coverage=2),
        sc.solve(figure1, preemptive=True),
        sc.approx(figure1, "skyline"),
        sc.solve(figure1, slot=1),
        sc.advise(figure1, lifetime=4),
        sc.audit_gadget(gadget),
    ]
    assert through_pickle(results) == results
    sc.verify(gadget, through_pickle(results[-1]).certificate)
    source = sc.reductions.ThreePartition(2, [1, 1, 2])
    assert through_pickle(source).reduce() == source.reduce()


def test_the_package_imports_no_other():
    optional = {"numpy", "scipy", "pandas", "networkx", "hypothesis", "typing_extensions"}
    code = f"import sys, sensorcover.testing; assert not {optional} & sys.modules.keys()"
    subprocess.run([sys.executable, "-c", code], check=True)
