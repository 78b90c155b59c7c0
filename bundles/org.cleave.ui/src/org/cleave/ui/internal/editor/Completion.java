package org.cleave.ui.internal.editor;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.cleave.engine.Contribution;
import org.cleave.io.internal.outline.ModelText;
import org.cleave.io.internal.outline.Outline;
import org.cleave.io.internal.outline.Token;
import org.cleave.model.MathFunction;
import org.cleave.ui.internal.CleavePlugin;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.jspecify.annotations.Nullable;

/** Completes dummy indices, the model's names, the functions known now, keywords and templates. */
public final class Completion implements IContentAssistProcessor {
  private static final String CALL = "()";

  @Override
  public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
    String text = viewer.getDocument().get();
    int end = Math.min(offset, text.length());
    int start = Token.nameStart(text, end);
    if (text.substring(text.lastIndexOf('\n', start - 1) + 1, start).contains("#")) {
      return new ICompletionProposal[0];
    }
    Map<String, String> words = candidates(viewer.getDocument(), start);
    words.remove(text.substring(start, end));
    Stream<ICompletionProposal> names =
        words.entrySet().stream()
            .filter(word -> word.getKey().regionMatches(true, 0, text, start, end - start))
            .map(
                word ->
                    new Proposal(
                        word.getKey(), word.getValue(), start, word.getKey().endsWith(CALL)));
    return Stream.concat(
            names, Templates.proposals(viewer.getDocument(), start, text.substring(start, end)))
        .toArray(ICompletionProposal[]::new);
  }

  /** Returns each word with what it is. */
  private static Map<String, String> candidates(IDocument document, int offset) {
    Map<String, String> words = new LinkedHashMap<>();
    EditedText.of(document)
        .ifPresent(
            text -> {
              text.file()
                  .dummiesAt(offset)
                  .forEach(dummy -> words.put(dummy.text(), "dummy index"));
              text.model()
                  .declarations()
                  .forEach((name, at) -> words.putIfAbsent(name, at.statement().kind().label()));
            });
    for (Contribution<MathFunction> function : CleavePlugin.get().solver().functions()) {
      words.put(function.name() + CALL, "function from " + function.provider());
    }
    for (String name : Outline.dataFunctions()) {
      words.putIfAbsent(name + CALL, "function");
    }
    ModelText.keywords().forEach(keyword -> words.putIfAbsent(keyword, "keyword"));
    return words;
  }

  @Override
  public IContextInformation[] computeContextInformation(ITextViewer viewer, int offset) {
    return new IContextInformation[0];
  }

  @Override
  public char[] getCompletionProposalAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public char[] getContextInformationAutoActivationCharacters() {
    return new char[0];
  }

  @Override
  public @Nullable String getErrorMessage() {
    return null;
  }

  @Override
  public @Nullable IContextInformationValidator getContextInformationValidator() {
    return null;
  }
}
