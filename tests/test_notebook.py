import nbclient
import nbformat

from support import ROOT


def test_the_example_notebook_runs_and_its_results_draw_themselves(tmp_path):
    notebook = nbformat.read(ROOT / "examples/tour.ipynb", as_version=4)
    nbclient.NotebookClient(
        notebook, timeout=120, resources={"metadata": {"path": tmp_path}}
    ).execute()
    outputs = [own for cell in notebook.cells for own in cell.get("outputs", ())]
    assert [own.text for own in outputs if own.get("name") == "stderr"] == []
    assert "Valjean" in next(
        own.data["image/svg+xml"] for own in outputs if "image/svg+xml" in own.get("data", ())
    )
    assert outputs[-1].data["text/html"].startswith("<iframe")
