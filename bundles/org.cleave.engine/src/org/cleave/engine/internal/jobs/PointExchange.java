package org.cleave.engine.internal.jobs;

import org.cleave.engine.internal.control.StopSignal;
import org.cleave.engine.internal.point.Incumbents;
import org.cleave.engine.internal.point.Point;
import org.cleave.engine.internal.point.PointJudge;
import org.cleave.engine.internal.remote.Message;
import org.cleave.engine.internal.search.Tree;

/** A search's best point on its way to and from other machines. None is taken on trust. */
final class PointExchange {
  /** Another machine's value may be lower by this share of the allowed gap. */
  private static final double DRIFT = 1e-3;

  private final Tree tree;
  private final PointJudge judge;

  PointExchange(Tree tree, StopSignal signal) {
    this.tree = tree;
    judge = new PointJudge(tree.choice(), signal::check);
  }

  Message.Best best() {
    Point best = tree.incumbents().best();
    return Message.Best.of(best.value, best.original);
  }

  /** Takes a point if it is better, and returns whether the search now has one that is as good. */
  synchronized boolean adopt(Message.Best offered) {
    Incumbents incumbents = tree.incumbents();
    if (offered.value() >= incumbents.best().value) {
      return true;
    } else if (offered.point().size() == tree.choice().original().variables().size()) {
      incumbents.improve(judge.judgeOrPolish(offered.toArray()), tree.nodes(), "cluster");
    }
    return incumbents.best().value
        <= offered.value() + DRIFT * tree.gap().tolerance(offered.value());
  }
}
