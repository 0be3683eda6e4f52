"""Each module is a kind of job. Its `run(work)` calls what a command would, and gives a result.

The result is JSON. The job's page shows each of its `counts` under the phrase `count_<key>`.
"""
