# Formatters and linters, on every source file or on FILES.

.PHONY: format lint test-lint

format:
	@scripts/lint --format $(FILES)

lint:
	@SERVER_HEADERS='$(includedir_server)' CLIENT_HEADERS='$(includedir)' scripts/lint $(FILES)

# The linters as one more suite of "make test".
test-lint: lint
	@echo 'passed 1, failed 0, skipped 0'
