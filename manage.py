#!/usr/bin/env python
from physched_site.cli import main

if __name__ == "__main__":
    main()
