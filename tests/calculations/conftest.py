import pytest
from django.urls import reverse

from weldqa.records.access import Role


@pytest.fixture
def designer(job, sign_in, imported):
    imported(job)
    client = sign_in(Role.DESIGNER)
    client.new = reverse("calculations-new", args=[job.project.pk])
    return client
