from physched_site.cli import main

main()
