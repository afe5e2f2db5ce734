"""Programs of the first release ask for standings by lines of text."""

from inspections.audit.cited_lines import citing, name_line, record_line
from inspections.models import Standing
from procedures.models import WelderCertificate


def test_a_line_finds_the_welds_that_rest_on_a_name_or_a_record(job):
    job.change("welds", 0, batch="B9").load()
    fillets = record_line("welder-certificates", WelderCertificate.objects.get(number="WQ-2").pk)
    for line, number in ((name_line("batches", "B9"), "W-1"), (fillets, "W-2")):
        (standing,) = Standing.objects.filter(citing(line))
        assert (standing.weld.number, f"\n{line}\n" in standing.cites) == (number, True)
