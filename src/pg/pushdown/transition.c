/* Calls an aggregate's transition, combine and serialization functions as an Agg node would. */
#include "pg/compat.h"

#include "access/htup_details.h"
#include "catalog/pg_aggregate.h"
#include "utils/builtins.h"
#include "utils/datum.h"
#include "utils/lsyscache.h"
#include "utils/syscache.h"

#include "pg/pushdown/transition.h"

struct Transition
{
	AggState *host;
	FmgrInfo step;
	FmgrInfo combine;
	FmgrInfo serialize; /* its fn_oid is InvalidOid if the state needs none */
	NullableDatum initial;
	int16 length; /* of the state's type */
	bool by_value;
};

static NullableDatum
read_initial_state(HeapTuple row, Oid type)
{
	NullableDatum state = {0};
	Datum source = SysCacheGetAttr(AGGFNOID, row, Anum_pg_aggregate_agginitval, &state.isnull);
	Oid input;
	Oid parameter;

	if (state.isnull)
		return state;
	getTypeInputInfo(type, &input, &parameter);
	state.value = OidInputFunctionCall(input, TextDatumGetCString(source), parameter, -1);
	return state;
}

Transition *
transition_create(const Aggref *aggregate, AggState *host)
{
	Transition *transition = palloc0(sizeof(Transition));
	HeapTuple row = SearchSysCache1(AGGFNOID, ObjectIdGetDatum(aggregate->aggfnoid));

	if (!HeapTupleIsValid(row))
		elog(ERROR, "cache lookup failed for aggregate %u", aggregate->aggfnoid);

	Form_pg_aggregate form = (Form_pg_aggregate) GETSTRUCT(row);

	transition->host = host;
	fmgr_info(form->aggtransfn, &transition->step);
	fmgr_info(form->aggcombinefn, &transition->combine);
	if (OidIsValid(form->aggserialfn))
		fmgr_info(form->aggserialfn, &transition->serialize);
	transition->initial = read_initial_state(row, aggregate->aggtranstype);
	get_typlenbyval(aggregate->aggtranstype, &transition->length, &transition->by_value);
	ReleaseSysCache(row);
	return transition;
}

/* Copies a state to where states live. */
static NullableDatum
copy_state(const Transition *transition, NullableDatum state)
{
	if (state.isnull || transition->by_value)
		return state;

	MemoryContext caller =
	    MemoryContextSwitchTo(transition->host->curaggcontext->ecxt_per_tuple_memory);

	state.value = datumCopy(state.value, false, transition->length);
	MemoryContextSwitchTo(caller);
	return state;
}

NullableDatum
transition_start(const Transition *transition)
{
	return copy_state(transition, transition->initial);
}

static NullableDatum
call(const Transition *transition, FmgrInfo *function, NullableDatum first, NullableDatum second)
{
	LOCAL_FCINFO(info, 2);

	InitFunctionCallInfoData(*info, function, function->fn_nargs, InvalidOid,
	                         (Node *) transition->host, NULL);
	info->args[0] = first;
	info->args[1] = second;

	Datum value = FunctionCallInvoke(info);

	return (NullableDatum){value, info->isnull};
}

/* Applies the function to the state. A strict one skips NULL, and starts from its first value. */
static void
advance(const Transition *transition, FmgrInfo *function, NullableDatum *state, NullableDatum value)
{
	if (function->fn_strict && value.isnull)
		return;

	NullableDatum old = *state;

	*state = function->fn_strict && old.isnull ? value : call(transition, function, old, value);
	if (transition->by_value || (!old.isnull && !state->isnull && old.value == state->value))
		return;
	*state = copy_state(transition, *state);
	if (!old.isnull)
		pfree(DatumGetPointer(old.value));
}

void
transition_add(Transition *transition, NullableDatum *state, NullableDatum value)
{
	advance(transition, &transition->step, state, value);
}

void
transition_merge(Transition *transition, NullableDatum *state, NullableDatum other)
{
	if (!other.isnull)
		advance(transition, &transition->combine, state, other);
}

void
transition_add_repeatedly(Transition *transition, NullableDatum *state, Datum value, int64 times)
{
	NullableDatum power = transition_start(transition); /* holds the value 1, 2, 4, ... times */

	transition_add(transition, &power, (NullableDatum){value, false});
	for (; times > 0; times /= 2)
	{
		if (times % 2 == 1)
			transition_merge(transition, state, power);
		if (times > 1)
		{
			NullableDatum twin = transition_start(transition);

			transition_merge(transition, &twin, power);
			transition_merge(transition, &power, twin);
		}
	}
}

NullableDatum
transition_export(Transition *transition, NullableDatum state)
{
	if (state.isnull || !OidIsValid(transition->serialize.fn_oid))
		return state;
	return call(transition, &transition->serialize, state, state);
}
