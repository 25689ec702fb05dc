from scheduling import tasks


def do_queued_work():
    """Do in this process what the workers would: solve every waiting run, and send every mail that is due."""
    while tasks.solve_next_run():
        pass
    tasks.send_due_mail()
