"""AWS D1.1:2020: procedures, prequalified WPSs and welders. Few of its figures were seen in that edition."""

AWS_D1_1 = "AWS D1.1"
