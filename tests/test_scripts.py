"""What scripts and notebooks need."""

import logging
import pickle
import typing

import lxml.html
import numpy as np
import pytest

import cyclogen
from tests.support.designs import B, built, refused


def test_objects_say_what_they_are():
    drive = built(B, name="<b>x</b>")
    assert drive.report.verdict in repr(drive) and drive.report.verdict in repr(drive.report)
    for shown in (drive, drive.report):
        page = lxml.html.fromstring(shown._repr_html_())
        assert page.xpath("//svg|//img") and not page.xpath("//b[text()='x']") and "<b>x</b>" in page.text_content()


def test_the_arrays_agree_with_the_report_and_with_each_other():
    report = built(B, clearance__equidistant=0.02).report
    angle, force, stress, sliding = report.contacts
    assert force.shape == stress.shape == sliding.shape == (len(angle), 1, 12)
    assert np.all(np.diff(angle) >= 0) and angle[0] < 2 and angle[-1] > 358
    assert force.max() == pytest.approx(report.mesh.peak_force_n, rel=1e-3)
    assert stress.max() == pytest.approx(report.mesh.peak_stress_mpa, rel=1e-3)
    assert np.ptp(force.max(axis=0)) < 1e-6 * force.max()  # in a turn, each pin has its go
    assert np.all(sliding[force == 0] == 0) and 0 < sliding.max() < 2


def test_pickles_come_back_whole():
    drive = built(B)
    again, report, part, design = pickle.loads(pickle.dumps((drive, drive.report, drive.parts["disc"], drive.design)))
    assert again.report.to_dict() == report.to_dict() == drive.report.to_dict()
    assert part.mass_kg == drive.parts["disc"].mass_kg and design == drive.design
    error = refused(B, gear__pin_diameter=22)
    assert pickle.loads(pickle.dumps(error)).findings[0].fix == error.findings[0].fix is not None


def test_solids_have_their_real_types():
    import cadquery

    hints = typing.get_type_hints(cyclogen.Part.solid, localns={"cadquery": cadquery})
    assert isinstance(built(B).parts["disc"].solid(), hints["return"])


def test_a_batch_runs_on_a_dask_cluster(tmp_path):
    from distributed import Client, LocalCluster

    designs = [B | {"name": "a"}, B | {"name": "b", "gear.pin_diameter": 22}, B | {"name": "c", "gear.lobes": 9}]
    options = {"host": "127.0.0.1", "dashboard_address": None, "local_directory": tmp_path / "dask"}
    with LocalCluster(n_workers=1, threads_per_worker=1, **options) as cluster, Client(cluster) as client:
        results = cyclogen.build_batch(designs, tmp_path, "dxf", executor=client.get_executor())
    assert [result.ok for result in results] == [True, False, True] and results[1].findings[0].fix
    assert (tmp_path / "c/disc.dxf").exists()


def test_the_old_dxf_version_is_written_in_silence(tmp_path, caplog):
    with caplog.at_level(logging.WARNING):
        built(B, export__cut_style="r12").export(tmp_path, "dxf")
    assert not caplog.records


def test_opencascade_reads_the_properties_of_a_step_file(tmp_path):
    from OCP.STEPCAFControl import STEPCAFControl_Reader
    from OCP.TCollection import TCollection_ExtendedString
    from OCP.TDF import TDF_LabelSequence
    from OCP.TDocStd import TDocStd_Document
    from OCP.XCAFDoc import XCAFDoc_DocumentTool

    folder = built(B).export(tmp_path, "step").folder
    reader, document = STEPCAFControl_Reader(), TDocStd_Document(TCollection_ExtendedString("x"))
    reader.SetMetaMode(True)
    reader.ReadFile(str(folder / "disc.step"))
    reader.Transfer(document)
    tool, labels = XCAFDoc_DocumentTool.ShapeTool_s(document.Main()), TDF_LabelSequence()
    tool.GetShapes(labels)
    found = [tool.GetNamedProperties(labels.Value(n + 1)) for n in range(labels.Length())]
    assert any(data is not None and data.HasStrings() for data in found)
