/* Chooses the cheapest safe way to catch the errors of a type or a domain, and catches them. */
#include "pg/compat.h"

#include "access/transam.h"
#include "access/xact.h"
#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "nodes/execnodes.h"
#include "nodes/nodeFuncs.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/resowner.h"
#include "utils/typcache.h"

#include "pg/catalog.h"
#include "pg/read/guard.h"

Guard
guard_for_input(Oid type)
{
	static const Oid plain_types[] = {CHAROID,  NAMEOID,    OIDOID,      UUIDOID,  JSONOID,
	                                  JSONBOID, MACADDROID, MACADDR8OID, PG_LSNOID};
	static const char plain_categories[] = {TYPCATEGORY_BOOLEAN,   TYPCATEGORY_DATETIME,
	                                        TYPCATEGORY_TIMESPAN,  TYPCATEGORY_NETWORK,
	                                        TYPCATEGORY_GEOMETRIC, TYPCATEGORY_BITSTRING};
	char category;
	bool preferred;

	get_type_category_preferred(type, &category, &preferred);
	if (type < FirstGenbkiObjectId && memchr(plain_categories, category, sizeof plain_categories))
		return GUARD_CATCH;
	for (size_t i = 0; i < lengthof(plain_types); i++)
		if (type == plain_types[i])
			return GUARD_CATCH;
	return type_is_enum(type) || type == extension_type_oid("zoned") ? GUARD_CATCH
	                                                                 : GUARD_SUBTRANSACTION;
}

static bool
is_unknown_function(Oid function, void *context pg_attribute_unused())
{
	return func_volatile(function) != PROVOLATILE_IMMUTABLE ||
	       (function >= FirstGenbkiObjectId && !is_extension_function(function));
}

static bool
runs_unknown_code(Node *node, void *context)
{
	return node != NULL &&
	       (IsA(node, CoerceToDomain) || check_functions_in_node(node, is_unknown_function, NULL) ||
	        expression_tree_walker(node, runs_unknown_code, context));
}

static Guard
guard_for_domain(Oid domain)
{
	/* The reference must last until its memory context goes. */
	DomainConstraintRef *reference = palloc(sizeof(DomainConstraintRef));
	ListCell *cell;

	InitDomainConstraintRef(domain, reference, CurrentMemoryContext, false);
	foreach (cell, reference->constraints)
		if (runs_unknown_code((Node *) ((DomainConstraintState *) lfirst(cell))->check_expr, NULL))
			return GUARD_SUBTRANSACTION;
	return GUARD_CATCH;
}

/* Whether an error in a constraint is about the value, and not about the server or the code. */
static bool
is_about_value(int sqlstate)
{
	int category = ERRCODE_TO_CATEGORY(sqlstate);
	char first = PGUNSIXBIT(sqlstate);

	/* SQL leaves class 45, and those from I to Z, to applications. P and X are the server's. */
	return category == ERRCODE_DATA_EXCEPTION ||
	       category == ERRCODE_INTEGRITY_CONSTRAINT_VIOLATION ||
	       sqlstate == ERRCODE_RAISE_EXCEPTION || sqlstate == ERRCODE_ASSERT_FAILURE ||
	       category == MAKE_SQLSTATE('4', '5', '0', '0', '0') ||
	       (first >= 'I' && first != 'P' && first != 'X');
}

/* Input functions such as that of ltree also report bad text with the codes for bad SQL. */
static bool
is_about_text(int sqlstate)
{
	return is_about_value(sqlstate) || sqlstate == ERRCODE_SYNTAX_ERROR ||
	       sqlstate == ERRCODE_NAME_TOO_LONG || sqlstate == ERRCODE_PROGRAM_LIMIT_EXCEEDED;
}

/* Runs the code, and returns the soft error that it reported, or NULL. */
static ErrorData *
run_softly(GuardedInput run, void *argument)
{
#if PG_VERSION_NUM >= 160000
	ErrorSaveContext saved = {.type = T_ErrorSaveContext, .details_wanted = true};

	run(argument, (Node *) &saved);
	return saved.error_occurred ? saved.error_data : NULL;
#else
	run(argument, NULL);
	return NULL;
#endif
}

/* Runs the code, and returns its soft or hard error, or NULL. Other errors are raised again. */
static ErrorData *
run_catching(bool in_subtransaction, bool (*catches)(int sqlstate), GuardedInput run,
             void *argument)
{
	MemoryContext context = CurrentMemoryContext;
	ResourceOwner owner = CurrentResourceOwner;
	ErrorData *volatile error = NULL;
	volatile bool hard = false;

	if (in_subtransaction)
		BeginInternalSubTransaction(NULL);
	MemoryContextSwitchTo(context);
	PG_TRY();
	{
		error = run_softly(run, argument);
		if (in_subtransaction)
			ReleaseCurrentSubTransaction();
	}
	PG_CATCH();
	{
		MemoryContextSwitchTo(context);
		error = CopyErrorData();
		hard = true;
		FlushErrorState();
		if (in_subtransaction)
			RollbackAndReleaseCurrentSubTransaction();
	}
	PG_END_TRY();
	MemoryContextSwitchTo(context);
	CurrentResourceOwner = owner;
	if (hard && !catches(error->sqlerrcode))
		ReThrowError(error);
	return error;
}

static bool
run_guarded(Guard guard, bool (*catches)(int sqlstate), GuardedInput run, void *argument,
            Fault *fault)
{
	const ErrorData *error = NULL;

	if (guard == GUARD_NONE)
		run(argument, NULL);
	else if (guard == GUARD_SUBTRANSACTION && !CAN_START_SUBTRANSACTION())
		error = run_softly(run, argument);
	else
		error = run_catching(guard == GUARD_SUBTRANSACTION, catches, run, argument);
	return error == NULL || FAIL(fault, FAULT_INVALID_TEXT, 0, "%s", error->message);
}

bool
guard_input(Guard guard, GuardedInput run, void *argument, Fault *fault)
{
	return run_guarded(guard, is_about_text, run, argument, fault);
}

DomainCheck
domain_check_for(Oid type)
{
	if (get_typtype(type) != TYPTYPE_DOMAIN)
		return (DomainCheck){.type = InvalidOid};
	return (DomainCheck){
	    .type = type, .needs = guard_for_domain(type), .context = CurrentMemoryContext};
}

typedef struct DomainTrial
{
	DomainCheck *check;
	Datum value;
	bool is_null;
} DomainTrial;

static void
try_domain(void *argument, Node *escontext pg_attribute_unused())
{
	const DomainTrial *trial = argument;
	DomainCheck *check = trial->check;

#if PG_VERSION_NUM >= 170000
	(void) domain_check_safe(trial->value, trial->is_null, check->type, &check->cache,
	                         check->context, escontext);
#else
	domain_check(trial->value, trial->is_null, check->type, &check->cache, check->context);
#endif
}

bool
domain_accepts(DomainCheck *check, bool guarded, Datum value, bool is_null, Fault *fault)
{
	DomainTrial trial = {check, is_null ? (Datum) 0 : value, is_null};

	return !OidIsValid(check->type) || run_guarded(guarded ? check->needs : GUARD_NONE,
	                                               is_about_value, try_domain, &trial, fault);
}
