package org.cleave.ui.internal.editor;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.cleave.io.internal.outline.FileText;
import org.cleave.io.internal.outline.Mention;
import org.cleave.io.internal.outline.Statement;
import org.cleave.io.internal.outline.Token;
import org.cleave.ui.internal.files.Editors;
import org.cleave.ui.internal.files.OpenFiles;
import org.cleave.ui.internal.solve.ModelFile;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.hyperlink.AbstractHyperlinkDetector;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.jspecify.annotations.Nullable;

/** Leads from a name to its declaration, and from an include to its file. */
public final class DeclarationLinks extends AbstractHyperlinkDetector {
  private record Jump(Token from, Path file, int offset, int length) implements IHyperlink {
    @Override
    public IRegion getHyperlinkRegion() {
      return new Region(from.start(), from.text().length());
    }

    @Override
    public @Nullable String getTypeLabel() {
      return null;
    }

    @Override
    public String getHyperlinkText() {
      return "Open Declaration";
    }

    @Override
    public void open() {
      Editors.open(file).ifPresent(editor -> editor.selectAndReveal(offset, length));
    }
  }

  @Override
  public IHyperlink @Nullable [] detectHyperlinks(ITextViewer viewer, IRegion at, boolean many) {
    return Optional.ofNullable(viewer.getDocument())
        .filter(document -> OpenFiles.pathOf(document).filter(ModelFile::isAmplText).isPresent())
        .flatMap(EditedText::of)
        .flatMap(text -> toDeclaration(text, at.getOffset()).or(() -> toFile(text, at.getOffset())))
        .map(jump -> new IHyperlink[] {jump})
        .orElse(null);
  }

  private static Optional<Jump> toDeclaration(EditedText text, int offset) {
    return text.nameAt(offset)
        .flatMap(
            name -> {
              Token dummy = name.dummy();
              return dummy != null
                  ? Optional.of(jump(name, text.file(), dummy))
                  : text.model()
                      .declarationOf(name.name())
                      .map(found -> jump(name, found.in(), found.statement().name()));
            });
  }

  private static Jump jump(Mention from, FileText file, Token to) {
    return new Jump(from.token(), file.file(), to.start(), to.text().length());
  }

  private static Optional<Jump> toFile(EditedText text, int offset) {
    return text.file()
        .statementAt(offset)
        .filter(
            statement -> statement.kind() == Statement.Kind.INCLUDE && offset <= statement.end())
        .flatMap(
            include ->
                text.file()
                    .included(include)
                    .filter(Files::isRegularFile)
                    .map(file -> new Jump(include.name(), file, 0, 0)));
  }
}
