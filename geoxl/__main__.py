from geoxl.cli import main

main()
